package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Check every checksum of a collection, and its structure.")
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Mixin
    ResourceOptions resources;

    @Override
    public void run() {
        try (KmerCollection collection = Kmerlab.load(folder)) {
            collection.using(resources.resources()).verify();
            System.out.println(String.format(Locale.ROOT, "%s: OK, %,d k-mers", folder, collection.size()));
        }
    }
}
