package dev.kmerlab.assessment;

import dev.kmerlab.algebra.CopySpectra;
import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.algebra.NamedSets;
import dev.kmerlab.algebra.Saver;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.making.BuildSettings;
import dev.kmerlab.making.CollectionMaker;
import dev.kmerlab.publish.Opening;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts or opens the assemblies, and sets them against the reads in one pass. */
public final class Assessor {
    private Assessor() {}

    /**
     * Closes what it opens, and tells the reads' monitor of any doubts.
     *
     * @param assemblies each a collection as a {@link NamedSet}, or the name of a file or folder
     * @param threshold the least count of a solid k-mer, if the user gave it
     */
    public static Findings run(NamedSet reads, List<?> assemblies, OptionalLong threshold) {
        ReadChecks checks = new ReadChecks(reads);
        checks.requireUsable(threshold);
        if (reads.expression().compressed()) {
            reads.monitor()
                    .warning(reads.name() + " is homopolymer-compressed, so the assembly is too, and the QV does not"
                            + " count errors in the lengths of runs");
        }
        List<?> given = assemblies.stream()
                .flatMap(one -> one instanceof String name ? resolve(name) : Stream.of(one))
                .toList();
        if (given.isEmpty() || given.size() > CopySpectra.MOST_ASSEMBLIES) {
            throw new UsageException("assess takes one assembly, or up to " + CopySpectra.MOST_ASSEMBLIES
                    + " haplotypes; it got " + given.size());
        } else if (Collections.frequency(assemblies, "-") > 1) {
            throw new UsageException("standard input (-) can be read only once");
        }
        List<NamedSet> opened = new ArrayList<>();
        try {
            List<NamedSet> counted = new ArrayList<>();
            for (Object one : given) {
                if (one instanceof NamedSet collection) {
                    counted.add(collection);
                } else {
                    opened.add(
                            one instanceof Path folder
                                    ? NamedSet.of(Opening.of(folder, StoredCollection::open))
                                    : count((Input) one, reads));
                    counted.add(opened.getLast());
                }
                requireWhole(counted.getLast());
                checks.doubtAssembly(counted.getLast());
            }
            List<String> names = new NamedSets(counted).names(AssessmentSpectra.reserved(counted.size()));
            NamedSets all = new NamedSets(
                    Stream.concat(Stream.of(reads), counted.stream()).toList());
            CopySpectra spectra = CopySpectra.of(all.expressions(), all.job());
            for (int i = 0; i < counted.size(); i++) {
                if (spectra.unsupported(i) > counted.get(i).total() / 2) {
                    AssessmentMistakes.requireSameCompression(reads, counted.get(i));
                }
            }
            ReadChecks.Solid solid = checks.judge(spectra, threshold);

            List<Findings.Assembly> judged = IntStream.range(0, given.size())
                    .mapToObj(i -> new Findings.Assembly(
                            names.get(i),
                            given.get(i) instanceof Input input && input.size() >= 0 ? input : null,
                            counted.get(i).total()))
                    .toList();
            Findings found = new Findings(reads, judged, spectra, solid, checks);
            found.warnings().forEach(reads.monitor()::warning);
            return found;
        } finally {
            opened.forEach(assembly -> assembly.collection().close());
        }
    }

    /** The inputs and the folders of collections that a name stands for. */
    private static Stream<?> resolve(String name) {
        return name.equals("-")
                ? Stream.of(Input.standard())
                : InputNames.paths(name).stream().map(path -> Files.isDirectory(path) ? path : new Input.OfPath(path));
    }

    /** With the reads' minimizers, so that the two can be joined as they are. */
    static NamedSet count(Input input, NamedSet reads) {
        MinimizerScheme scheme = Saver.schemeOf(List.of(reads.expression()));
        Resources resources = reads.resources();
        BuildSettings settings = new BuildSettings().with(copy -> {
            copy.k = OptionalInt.of(scheme.k());
            copy.m = OptionalInt.of(scheme.m());
            copy.index = Recipe.indexOf(scheme);
            copy.compress = scheme.compressed();
            copy.resources = _ -> resources;
        });
        return CollectionMaker.build(settings, List.of(input)).collection();
    }

    private static void requireWhole(NamedSet assembly) {
        Recipe recipe = assembly.collection().recipe();
        if (recipe.mode() != Mode.COUNT || recipe.dropsKmers()) {
            throw new KmerlabException(
                    assembly.name() + ": was built with a filter or without counts; give its sequence file");
        } else if (assembly.size() == 0) {
            throw new KmerlabException(Kind.NO_ANSWER, assembly.name() + ": has no k-mers");
        }
    }
}
