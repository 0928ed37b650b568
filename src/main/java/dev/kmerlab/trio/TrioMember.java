package dev.kmerlab.trio;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.analysis.AssemblySigns;
import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.analysis.SpectrumFit;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.store.Spectrum;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.work.Plural;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A parent or a child, and which of its k-mers are solid.
 *
 * @param solid their least count
 * @param basis what that follows from: given, model, assembly or presence
 */
public record TrioMember(String role, NamedSet set, long solid, String basis) {

    /**
     * The mother, the father and any child, each with its threshold.
     *
     * @param given the threshold that the user gave for a role, if any
     */
    public static List<TrioMember> all(
            NamedSet mother, NamedSet father, @Nullable NamedSet child, Function<String, @Nullable Long> given) {
        List<NamedSet> sets = child == null ? List.of(mother, father) : List.of(mother, father, child);
        sets.forEach(set -> mother.expression().requireLike(mother.name(), set.expression(), set.name()));
        List<String> roles = List.of("mother", "father", "child");
        return IntStream.range(0, sets.size())
                .mapToObj(i -> of(roles.get(i), sets.get(i), given.apply(roles.get(i))))
                .toList();
    }

    /** Chooses the threshold unless it is given, and throws if the data support none. */
    private static TrioMember of(String role, NamedSet set, @Nullable Long given) {
        TrioMember member = given == null ? chosen(role, set) : new TrioMember(role, set, given, "given");
        if (member.solidKmers() == 0) {
            throw new KmerlabException(
                    Kind.NO_ANSWER, member.title() + " has no k-mers with a count of " + member.solid + " or more");
        }
        long lost = member.solidIn(set.spectrum()) - member.solidKmers();
        if (lost > 0 && Selection.hasCounts(set.expression())) {
            set.monitor()
                    .warning(String.format(
                            Locale.ROOT,
                            "%s was built with a filter that dropped %s, which it now seems to lack",
                            member.title(),
                            Plural.of(lost, "solid k-mer")));
        }
        return member;
    }

    NamedSet solidSet() {
        return solid == 1 ? set : set.whereCount(solid, Long.MAX_VALUE);
    }

    public long solidKmers() {
        return solidIn(set.histogram());
    }

    String title() {
        return title(role, set);
    }

    @Override
    public String toString() {
        return role + " " + solid + " (" + basis + ")";
    }

    private long solidIn(Spectrum histogram) {
        return histogram.rows().tailMap(solid).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private static String title(String role, NamedSet set) {
        return "the " + role + " (" + set.name() + ")";
    }

    private static TrioMember chosen(String role, NamedSet set) {
        boolean hasCounts = Selection.hasCounts(set.expression());
        // Only a collection remembers the spectrum of the counts that it has dropped.
        if (!hasCounts && !set.isCollection()) {
            if (set.expression().collections().stream()
                    .allMatch(source -> source.recipe().minCount() > 1)) {
                return new TrioMember(role, set, 1, "presence");
            }
            throw undecided(
                    role, set, "it is without counts of its own, which would tell an assembly from reads with errors");
        }
        Spectrum spectrum = set.spectrum();
        if (AssemblySigns.isAssembly(spectrum.rows(), () -> AssemblySigns.hasFewEnds(set.expression(), set.job()))) {
            return new TrioMember(role, set, 1, "assembly");
        } else if (!hasCounts && set.size() < spectrum.distinct()) {
            return new TrioMember(role, set, 1, "presence");
        } else if (!hasCounts) {
            throw undecided(role, set, "it was built without counts, and its errors were not filtered out");
        }
        try {
            GenomeFit fit = SpectrumFit.of(set);
            fit.warnings().forEach(warning -> set.monitor().warning(set.name() + ": " + warning));
            return new TrioMember(role, set, fit.solid(), "model");
        } catch (KmerlabException e) {
            if (e.kind() != Kind.NO_ANSWER) {
                throw e;
            }
            throw undecided(role, set, String.valueOf(e.getMessage()));
        }
    }

    private static KmerlabException undecided(String role, NamedSet set, String reason) {
        return new KmerlabException(
                Kind.NO_ANSWER,
                "cannot tell which k-mers of " + title(role, set) + " are solid: " + reason
                        + "; give their least count with --" + role + "-solid (" + role
                        + "Solid:), which is 1 for an assembly");
    }
}
