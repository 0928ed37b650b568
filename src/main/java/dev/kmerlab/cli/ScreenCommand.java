package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.io.Fields;
import dev.kmerlab.io.TextBuffer;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Print how much of each sequence a collection holds.")
final class ScreenCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "A collection.")
    Path folder;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "FASTA or FASTQ; - or @LIST too.")
    List<String> files;

    @Mixin
    ResourceOptions resources;

    @Override
    public void run() {
        TextBuffer text = new TextBuffer().append("id\tlength\tkmers\tfound\tmedian\n");
        try (KmerCollection collection = Kmerlab.load(folder)) {
            collection.using(resources.streaming()).screen(files, row -> {
                text.append(Fields.quote(row.id(), '\t')).append('\t').number(row.length());
                text.append('\t').number(row.kmers()).append('\t').number(row.found());
                text.append('\t').number((long) row.median()).append(row.median() % 1 == 0 ? "\n" : ".5\n");
                printIfFull(text);
            });
        }
        print(text);
    }
}
