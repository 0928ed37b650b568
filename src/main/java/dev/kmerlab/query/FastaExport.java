package dev.kmerlab.query;

import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.io.TextSink;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.SuperKmerStore;
import dev.kmerlab.store.UnitigStore;
import dev.kmerlab.store.block.StoredPath;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** Writes a collection's unitigs or super-k-mers as FASTA, numbered from 0 in their stored order. */
public final class FastaExport {
    private FastaExport() {}

    /** Headers have the length and the sum of the counts, in the tags that GFA and BCALM use. */
    public static void unitigs(StoredCollection collection, TextSink sink, Job job) {
        UnitigStore store = new UnitigStore(collection);
        write(store.blocks(), sink, job, (text, block) -> {
            long number = store.firstUnitig(block);
            for (StoredPath unitig : store.of(block)) {
                text.append('>').number(number++).append(" LN:i:").number(unitig.letters.length);
                text.append(" KC:i:").number(Arrays.stream(unitig.counts).sum()).append('\n');
                text.append(unitig.letters, 0, unitig.letters.length).append('\n');
            }
        });
    }

    public static void superKmers(StoredCollection collection, TextSink sink, Job job) {
        SuperKmerStore store = collection.superKmers();
        write(store.pages(), sink, job, (text, page) -> {
            long number = store.firstRecord(page);
            for (SuperKmerStore.Entry entry : store.page(page)) {
                text.append('>')
                        .number(number++)
                        .append(" count=")
                        .number(entry.count())
                        .append('\n');
                text.append(entry.sequence()).append('\n');
            }
        });
    }

    private static void write(int parts, TextSink sink, Job job, ObjIntConsumer<TextBuffer> format) {
        job.inOrder(
                "exporting",
                parts,
                TextBuffer::new,
                (text, part, out) -> {
                    text.clear();
                    format.accept(text, part);
                    out.accept(Piece.of(sink.encode(text)));
                },
                piece -> sink.write(piece.array()));
    }
}
