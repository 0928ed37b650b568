package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.io.TextLines;
import dev.kmerlab.value.KmerlabException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print the counts of some k-mers, in the order given.")
final class QueryCommand extends Subcommand {
    private static final int BATCH = 1 << 12;

    @Parameters(index = "0", paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Parameters(index = "1..*", paramLabel = "KMER", description = "On either strand, in any case.")
    List<String> kmers = new ArrayList<>();

    @Option(names = {"-f", "--file"}, paramLabel = "FILE", description = "A k-mer on each line; - for standard input.")
    @Nullable
    String file;

    @Override
    public void run() {
        if (kmers.isEmpty() == (file == null)) {
            throw new IllegalArgumentException("give either k-mers or --file FILE");
        }
        try (KmerCollection collection = Kmerlab.load(folder)) {
            if (file != null) {
                read(InputNames.single(file), collection);
            }
            answer(collection);
        }
    }

    /** Takes the first column, so that a dump can be given. */
    private void read(Input input, KmerCollection collection) {
        TextLines.read(input, (line, number) -> {
            String kmer = line.indexOf('\t') < 0 ? line : line.substring(0, line.indexOf('\t'));
            try {
                Kmers.parse(kmer, collection.k());
            } catch (IllegalArgumentException e) {
                String hint = line.startsWith(">") || line.startsWith("@") ? "; for sequences, use `kmerlab screen`" : "";
                throw new KmerlabException(input.name() + ", line " + number + ": " + e.getMessage() + hint, e);
            }
            kmers.add(kmer);
            if (kmers.size() == BATCH) {
                answer(collection);
            }
        });
    }

    private void answer(KmerCollection collection) {
        long[] counts = collection.counts(kmers);
        TextBuffer text = new TextBuffer();
        for (int i = 0; i < counts.length; i++) {
            text.append(kmers.get(i)).append('\t').number(counts[i]).append('\n');
        }
        print(text);
        kmers.clear();
    }
}
