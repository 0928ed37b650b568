package dev.kmerlab.cli;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerExpression;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.CountRule;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that write the result of one set operation. */
abstract class CombineCommand extends Subcommand {
    @Mixin
    CollectionOptions collection;

    @Parameters(arity = "2..*", paramLabel = "DIR", description = "Collections with the same k.")
    List<Path> folders;

    @Mixin
    ResourceOptions resources;

    abstract KmerExpression combine(List<KmerCollection> operands);

    @Override
    public void run() {
        long start = System.nanoTime();
        BuildOptions options = collection.options(resources);
        try (KmerCollection saved = combine(folders.stream().map(Kmerlab::load).toList()).save(options)) {
            collection.summarize(saved, start);
        }
    }

    @Command(description = "Write the k-mers that any of the collections holds.")
    static final class Union extends CombineCommand {
        @Option(names = "--counts", paramLabel = "RULE", order = 1, description = "sum (default), min, max, left, right or operands.")
        String rule = "sum";

        @Override
        KmerExpression combine(List<KmerCollection> operands) {
            return Kmerlab.union(operands, CountRule.of(rule));
        }
    }

    @Command(description = "Write the k-mers that all of the collections hold.")
    static final class Intersect extends CombineCommand {
        @Option(names = "--counts", paramLabel = "RULE", order = 1, description = "min (default), sum, max, left or right.")
        String rule = "min";

        @Override
        KmerExpression combine(List<KmerCollection> operands) {
            return Kmerlab.intersect(operands, CountRule.of(rule));
        }
    }

    @Command(description = "Write the k-mers of the first collection that the others lack.")
    static final class Subtract extends CombineCommand {
        @Option(names = "--counts", paramLabel = "RULE", order = 1, description = "left (default), or diff to subtract counts.")
        String rule = "left";

        @Override
        KmerExpression combine(List<KmerCollection> operands) {
            return Kmerlab.subtract(operands, CountRule.of(rule));
        }
    }
}
