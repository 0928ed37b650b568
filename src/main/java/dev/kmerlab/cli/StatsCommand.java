package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import java.nio.file.Path;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a collection's settings and totals.")
final class StatsCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public void run() {
        StringJoiner text = json ? new StringJoiner(", ", "{", "}") : new StringJoiner("\n");
        try (KmerCollection collection = Kmerlab.load(folder)) {
            // The strings are our own words, so none needs escaping.
            collection.stats().forEach((key, value) -> text.add(
                    json ? "\"" + key + "\": " + (value instanceof String ? "\"" + value + "\"" : value) : key + "\t" + value));
        }
        System.out.println(text);
    }
}
