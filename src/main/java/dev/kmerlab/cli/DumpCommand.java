package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print every k-mer and its count.")
final class DumpCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Option(names = "--sorted", description = "In alphabetical order, within the memory budget.")
    boolean sorted;

    @Mixin
    ResourceOptions resources;

    @Override
    public void run() {
        try (KmerCollection collection = Kmerlab.load(folder)) {
            collection.using(resources.streaming()).dump(System.out, sorted);
        }
    }
}
