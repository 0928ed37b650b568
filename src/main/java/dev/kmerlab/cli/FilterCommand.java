package dev.kmerlab.cli;

import dev.kmerlab.FilterOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.value.FilterResult;
import dev.kmerlab.workbench.Syntax;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** {@code kmerlab filter}. */
final class FilterCommand extends CollectionCommand {
    private final Supplier<List<String>> files;
    private final Syntax.Value<Path> outputs;
    private final Syntax.Value<Long> minHits;
    private final Syntax.Value<Double> minFraction;
    private final BooleanSupplier invert;
    private final ResourceOptions resources;

    FilterCommand(Syntax syntax) {
        super(syntax);
        files = syntax.operands("FILE", 1, 2, "Reads, and perhaps their mates.");
        outputs = syntax.option(
                "-o --output",
                "OUT",
                InputNames::path,
                "Once for each FILE; .gz and .zst are compressed; - is standard output.");
        minHits = syntax.option("--min-hits", "N", Long::valueOf, "K-mers of a read that must be found (default: 1).");
        minFraction =
                syntax.option("--min-fraction", "F", Double::valueOf, "Share of its k-mers that must be (default: 0).");
        invert = syntax.flag("--invert", "Keep what does not match. A pair matches if either mate does.");
        resources = new ResourceOptions(syntax);
    }

    @Override
    void run(KmerCollection collection) {
        FilterOptions options = FilterOptions.to(outputs.all().toArray(Path[]::new))
                .minHits(minHits.optional().orElse(1L))
                .minFraction(minFraction.optional().orElse(0.0))
                .invert(invert.getAsBoolean())
                .overwrite(resources.overwrite.getAsBoolean());
        FilterResult result = collection
                .using(resources.resources())
                .filter(options, files.get().toArray(String[]::new));
        Console.summary("%s: %s", files.get().size() == 1 ? "reads" : "pairs", result);
    }
}
