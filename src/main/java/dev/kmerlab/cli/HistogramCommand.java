package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.io.TextBuffer;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print how many k-mers have each count.")
final class HistogramCommand extends Subcommand {
    /** Up to here the genomescope format has a row for every count. */
    private static final int DENSE_ROWS = 10_000;

    enum Format {
        TSV,
        GENOMESCOPE
    }

    @Parameters(paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Option(names = "--spectrum", description = "As it was before the count filter.")
    boolean spectrum;

    @Option(names = "--format", paramLabel = "FORMAT", description = "tsv (default), or genomescope: spaces, and zero rows kept.")
    Format format = Format.TSV;

    @Override
    public void run() {
        try (KmerCollection collection = Kmerlab.load(folder)) {
            NavigableMap<Long, Long> rows = new TreeMap<>((spectrum ? collection.spectrum() : collection.histogram()).rows());
            if (format == Format.GENOMESCOPE && !rows.isEmpty()) {
                LongStream.rangeClosed(1, Math.min(rows.lastKey(), DENSE_ROWS)).forEach(count -> rows.putIfAbsent(count, 0L));
            }
            TextBuffer text = new TextBuffer();
            rows.forEach((count, kmers) ->
                    text.number(count).append(format == Format.TSV ? '\t' : ' ').number(kmers).append('\n'));
            print(text);
        }
    }
}
