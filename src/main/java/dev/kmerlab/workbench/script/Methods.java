package dev.kmerlab.workbench.script;

import dev.kmerlab.EntropyFilter;
import dev.kmerlab.FilterOptions;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerMatrix;
import dev.kmerlab.KmerSet;
import dev.kmerlab.Plot;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.io.OutputName;
import dev.kmerlab.value.ExportFormat;
import dev.kmerlab.value.FilterResult;
import dev.kmerlab.work.Failures;
import dev.kmerlab.workbench.display.TableFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The methods that Groovy and Python add to the handles, for named options and loose types; see {@link Functions}. */
public final class Methods {
    private Methods() {}

    public static KmerSet where(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("where", arguments);
        KmerSet kept = given.apply(
                self, "count", Methods::countBounds, (set, ends) -> set.whereCount(ends.get(0), ends.get(1)));
        kept = given.apply(kept, "minCount", Values::whole, (set, least) -> set.whereCount(least, Long.MAX_VALUE));
        kept = given.apply(kept, "maxCount", Values::whole, (set, most) -> set.whereCount(0, most));
        kept = given.apply(
                kept,
                "gc",
                gc -> Values.bounds(gc, Values::real),
                (set, ends) -> set.whereGc(ends.get(0), ends.get(1)));
        int wordSize = given.option("entropyWordSize", Values::small).orElse(Entropy.DEFAULT_WORD_SIZE);
        kept = given.apply(kept, "entropy", Values::real, (set, threshold) -> set.whereEntropy(threshold, wordSize));
        given.finish();
        return kept;
    }

    public static KmerCollection save(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("save", arguments);
        Optional<String> to = given.option("to", Values::name).or(() -> given.first(Values::name));
        Destination destination = new Destination(given, to);
        given.finish();
        return self.save(destination.local());
    }

    public static Table sample(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("sample", arguments);
        int size = given.first(Values::small).orElseThrow(() -> given.wrong("needs a number of k-mers"));
        long seed = given.option("seed", Values::whole)
                .or(() -> given.first(Values::whole))
                .orElse(0L);
        given.finish();
        return self.sample(size, seed);
    }

    public static Table screen(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("screen", arguments);
        Optional<Path> reference = given.option("reference", Values::path);
        List<String> files = given.checked().all(Values::name);
        return reference.isPresent()
                ? self.screenCram(reference.get(), files)
                : self.screen(files.toArray(String[]::new));
    }

    public static FilterResult filter(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("filter", arguments);
        FilterOptions options = FilterOptions.to(given.list("to", Values::path).toArray(Path[]::new));
        options = given.apply(options, "minHits", Values::whole, FilterOptions::minHits);
        options = given.apply(options, "minFraction", Values::real, FilterOptions::minFraction);
        options = given.apply(options, "invert", Values::flag, FilterOptions::invert);
        options = given.apply(options, "interleaved", Values::flag, FilterOptions::interleaved);
        options = given.apply(options, "reference", Values::path, FilterOptions::reference);
        options = given.apply(options, "overwrite", Values::flag, FilterOptions::overwrite);
        return self.filter(options, given.checked().all(Values::name).toArray(String[]::new));
    }

    public static Path export(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("export", arguments);
        Optional<ExportFormat> format = given.option("format", name -> ExportFormat.of(Values.text(name)));
        boolean overwrite = overwrite(given);
        Path file = given.checked().single("file", Values::path);
        return self.export(file, format.orElseGet(() -> OutputName.of(file).export()), overwrite);
    }

    public static String mask(EntropyFilter self, Object... arguments) {
        Arguments given = new Arguments("mask", arguments);
        CharSequence sequence = given.first(Values::letters).orElseThrow(() -> given.wrong("needs a sequence"));
        Optional<String> with = given.option("letter", Values::text).or(() -> given.first(Values::text));
        given.finish();
        if (with.isPresent() && with.get().length() != 1) {
            throw given.wrong("masks with one letter, such as N");
        }
        return with.isPresent() ? self.mask(sequence, with.get().charAt(0)) : self.mask(sequence);
    }

    public static Path save(KmerMatrix self, Object... arguments) {
        Arguments given = new Arguments("save", arguments);
        boolean overwrite = overwrite(given);
        return self.save(given.checked().single("file", Values::path), overwrite);
    }

    public static Path save(Plot self, Object... arguments) {
        Arguments given = new Arguments("save", arguments);
        boolean overwrite = given.option("overwrite", Values::flag).orElse(true);
        Path file = given.checked().single("file", Values::path);
        if (!overwrite && Files.exists(file)) {
            throw Failures.exists(file);
        }
        return self.save(file);
    }

    public static Path save(Table self, Object... arguments) {
        Arguments given = new Arguments("save", arguments);
        boolean overwrite = overwrite(given);
        return TableFile.save(self, given.checked().single("file", Values::path), overwrite);
    }

    private static boolean overwrite(Arguments given) {
        return given.option("overwrite", Values::flag).orElse(false);
    }

    /** Python's ranges arrive as lists of every step. */
    private static List<Long> countBounds(Object count) {
        if (count instanceof List<?> steps
                && !steps.isEmpty()
                && IntStream.range(1, steps.size())
                        .allMatch(i -> Values.whole(steps.get(i)) == Values.whole(steps.get(i - 1)) + 1)) {
            return List.of(Values.whole(steps.getFirst()), Values.whole(steps.getLast()));
        }
        return Values.bounds(count instanceof Number ? List.of(count, count) : count, Values::whole);
    }
}
