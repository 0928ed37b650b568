package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.io.TextLines;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.workbench.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** {@code kmerlab query}. */
final class QueryCommand extends CollectionCommand {
    private static final int BATCH = 1 << 12;

    private final Supplier<List<String>> kmers;
    private final Syntax.Value<String> file;

    QueryCommand(Syntax syntax) {
        super(syntax);
        kmers = syntax.operands("KMER", 0, Integer.MAX_VALUE, "On either strand, in any case.");
        file = syntax.option("-f --file", "FILE", name -> name, "A k-mer on each line; - for standard input.");
    }

    @Override
    void run(KmerCollection collection) {
        List<String> batch = new ArrayList<>(kmers.get());
        if (batch.isEmpty() == file.optional().isEmpty()) {
            throw new Syntax.UsageException("give either k-mers or --file FILE");
        }
        file.optional().ifPresent(name -> read(InputNames.single(name), collection, batch));
        answer(collection, batch);
    }

    /** Takes the first column, so that a dump can be given. */
    private static void read(Input input, KmerCollection collection, List<String> batch) {
        TextLines.read(input, (line, number) -> {
            String kmer = line.indexOf('\t') < 0 ? line : line.substring(0, line.indexOf('\t'));
            try {
                Kmers.parse(kmer, collection.k());
            } catch (IllegalArgumentException e) {
                String hint =
                        line.startsWith(">") || line.startsWith("@") ? "; for sequences, use `kmerlab screen`" : "";
                throw new KmerlabException(input.name() + ", line " + number + ": " + e.getMessage() + hint, e);
            }
            batch.add(kmer);
            if (batch.size() == BATCH) {
                answer(collection, batch);
            }
        });
    }

    private static void answer(KmerCollection collection, List<String> batch) {
        long[] counts = collection.counts(batch);
        TextBuffer text = new TextBuffer();
        for (int i = 0; i < counts.length; i++) {
            text.append(batch.get(i)).append('\t').number(counts[i]).append('\n');
        }
        Console.print(text);
        batch.clear();
    }
}
