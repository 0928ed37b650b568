package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.ExportFormat;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a collection as FASTA or KFF.")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Option(names = "--format", required = true, paramLabel = "FORMAT", description = "unitigs, superkmers or kff.")
    String format;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = ".gz and .zst are compressed; - is standard output.")
    Path output;

    @Mixin
    ResourceOptions resources;

    @Override
    public void run() {
        try (KmerCollection collection = Kmerlab.load(folder)) {
            collection.using(resources.resources()).export(output, ExportFormat.of(format), resources.overwrite);
        }
    }
}
