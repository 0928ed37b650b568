package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SetAlgebraTest {
    /** A set beside what it should hold. */
    private record Known(KmerSet set, NavigableMap<String, Long> counts) {}

    private static List<Known> samples(Dna dna, int k, int count) {
        String genome = dna.bases(3000);
        boolean allowsBoth = k % 2 == 1 && k >= 11 && k <= 31;
        boolean stranded = !allowsBoth && dna.below(3) == 0;
        int classic = allowsBoth ? dna.below(5) : 0;
        var samples = new ArrayList<Known>();
        for (int i = 0; i < count; i++) {
            List<String> reads = new ArrayList<>(dna.reads(genome, dna.below(4) * 30, 100));
            reads.add(dna.letters("AAAAAT", 100) + dna.bases(dna.below(8) == 0 ? 40_000 : 0));
            MinimizerScheme usual = Recipe.schemeFor(dna.below(4) < classic ? Index.KMER : Index.MINIMIZER, k);
            int m = dna.below(4) == 0 ? Math.min(dna.m(k), classic > 0 ? k - 2 : k) : usual.m();
            MinimizerScheme scheme = usual.withM(m).withStranded(stranded);
            Mode mode = dna.below(4) == 0 ? Mode.PRESENCE : Mode.COUNT;
            int p = dna.below(Math.min(4, scheme.maxPartitionBits() + 1));
            var counts = Naive.count(reads, k, stranded);
            counts.replaceAll((_, c) -> mode == Mode.PRESENCE ? 1 : c);
            samples.add(new Known(Fixtures.of(reads, Fixtures.quiet(scheme).p(p).mode(mode)), counts));
        }
        return samples;
    }

    private static long merged(CountRule rule, List<Long> held) {
        return switch (rule) {
            case SUM -> held.stream().mapToLong(c -> c).sum();
            case MIN -> Collections.min(held);
            case MAX -> Collections.max(held);
            case LEFT -> held.getFirst();
            case RIGHT -> held.getLast();
            case OPERANDS -> held.size();
            case DIFF -> 2 * held.getFirst() - merged(CountRule.SUM, held);
        };
    }

    /** @param keeps is given each operand's count of a k-mer, 0 if it lacks it */
    private static Known known(KmerSet set, List<Known> operands, CountRule rule, Predicate<List<Long>> keeps) {
        var counts = new TreeMap<String, Long>();
        operands.stream()
                .flatMap(operand -> operand.counts.keySet().stream())
                .distinct()
                .forEach(kmer -> {
                    List<Long> each = operands.stream()
                            .map(operand -> operand.counts.getOrDefault(kmer, 0L))
                            .toList();
                    long count = merged(rule, each.stream().filter(c -> c > 0).toList());
                    if (keeps.test(each) && count > 0) {
                        counts.put(kmer, count);
                    }
                });
        return new Known(set, counts);
    }

    private static long holders(List<Long> each) {
        return each.stream().filter(count -> count > 0).count();
    }

    private static Known expression(Dna dna, List<Known> samples, int depth) {
        if (depth == 0) {
            return samples.get(dna.below(samples.size()));
        }
        List<Known> all = Stream.generate(() -> expression(dna, samples, dna.below(depth)))
                .limit(2 + dna.below(2))
                .toList();
        List<KmerSet> sets = all.stream().map(Known::set).toList();
        Known first = all.getFirst();
        CountRule rule = List.of(CountRule.values()).get(dna.below(6));
        int n = 1 + dna.below(all.size());
        return switch (dna.below(9)) {
            case 0 -> known(Kmerlab.union(sets, rule), all, rule, _ -> true);
            case 1 -> known(Kmerlab.intersect(sets, rule), all, rule, each -> !each.contains(0L));
            case 2 ->
                known(Kmerlab.subtract(sets), all, CountRule.LEFT, each -> each.getFirst() > 0 && holders(each) == 1);
            case 3 -> known(Kmerlab.subtract(sets, CountRule.DIFF), all, CountRule.DIFF, each -> each.getFirst() > 0);
            case 4 ->
                known(
                        first.set.symmetricDifference(sets.get(1)),
                        all.subList(0, 2),
                        CountRule.SUM,
                        each -> holders(each) == 1);
            case 5 -> known(Kmerlab.atLeast(n, sets, rule), all, rule, each -> holders(each) >= n);
            case 6 -> new Known(first.set.whereCount(2, 4), Naive.keep(first.counts, (_, c) -> c >= 2 && c <= 4));
            case 7 ->
                new Known(first.set.whereGc(0.3, 0.6), Naive.keep(first.counts, (kmer, _) -> {
                    int gc = 10 * kmer.replaceAll("[AT]", "").length();
                    return gc >= 3 * kmer.length() && gc <= 6 * kmer.length();
                }));
            default ->
                new Known(
                        first.set.whereEntropy(0.8, 2),
                        Naive.keep(first.counts, (kmer, _) -> Naive.entropy(kmer, 2) > 0.8 + 1e-9));
        };
    }

    @Property(tries = 20, seed = "14")
    void everyWayOfReadingAnExpressionEqualsTheNaiveResult(@ForAll long seed) {
        var dna = new Dna(seed);
        List<Known> samples = samples(dna, dna.below(3) == 0 ? dna.classicK() : dna.k(), 4);
        List<String> asked = samples.stream()
                .flatMap(sample -> sample.counts.keySet().stream().limit(1500))
                .toList();
        for (int i = 0; i < 6; i++) {
            Known known = expression(dna, samples, 1 + dna.below(3));
            assertThat(known.set.size()).as(known.set.name()).isEqualTo(known.counts.size());
            assertThat(known.set.histogram().rows()).as(known.set.name()).isEqualTo(Naive.histogram(known.counts));
            assertThat(Fixtures.contents(known.set)).isEqualTo(known.counts);
            assertThat(known.set.counts(asked))
                    .isEqualTo(asked.stream()
                            .mapToLong(kmer -> known.counts.getOrDefault(kmer, 0L))
                            .toArray());
            try (var saved = known.set.save(Fixtures.quiet())) {
                assertThat(Fixtures.dump(saved, true)).isEqualTo(Fixtures.lines(known.counts));
                saved.verify();
            }
        }
    }

    @Test
    void theDefaultRulesAreSumMinLeftAndOperands() {
        String kmer = "ACGTTGCAACC";
        var twice = Fixtures.of(Collections.nCopies(2, kmer), Fixtures.quiet().k(11));
        var fiveTimes =
                Fixtures.of(Collections.nCopies(5, kmer), Fixtures.quiet().k(11));
        assertThat(fiveTimes.union(twice).count(kmer)).isEqualTo(7);
        assertThat(fiveTimes.intersect(twice).count(kmer)).isEqualTo(2);
        assertThat(fiveTimes.subtract(twice).count(kmer)).isZero();
        assertThat(Kmerlab.atLeast(2, List.of(fiveTimes, fiveTimes, fiveTimes)).count(kmer))
                .isEqualTo(3);
    }

    @Test
    void aSmallCollectionMeetsALargeOneBlockByBlock() {
        var dna = new Dna(15);
        String genome = dna.bases(6_000_000);
        List<String> pieces = List.of(genome.substring(1000, 9000), dna.bases(2000));
        try (var large = Fixtures.of(List.of(genome), Fixtures.quiet().p(3));
                var small = Fixtures.of(pieces, Fixtures.quiet());
                var both = large.intersect(small).save(Fixtures.quiet())) {
            assertThat(Fixtures.contents(both)).isEqualTo(Naive.count(pieces.subList(0, 1), 31));
            assertThat(Fixtures.contents(small.subtract(large))).isEqualTo(Naive.count(pieces.subList(1, 2), 31));
            assertThat(small.union(large).size()).isEqualTo(6_000_000 - 30 + 2000 - 30);
            assertThat(both.bitsPerKmer()).isLessThan(11);
        }
    }

    @Property(tries = 5, seed = "16")
    void similaritiesMatricesAndRankingsEqualTheNaiveOnes(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        int k = dna.k();
        List<Known> samples = samples(dna, k, 3);
        List<KmerSet> sets = samples.stream().map(Known::set).toList();
        var a = samples.get(0).counts;
        var b = samples.get(2).counts;
        double shared = a.keySet().stream().filter(b::containsKey).count();
        double jaccard = shared / (a.size() + b.size() - shared);
        double lesser = a.keySet().stream()
                .mapToLong(x -> Math.min(a.get(x), b.getOrDefault(x, 0L)))
                .sum();
        double totals = Stream.of(a, b)
                .flatMap(counts -> counts.values().stream())
                .mapToLong(c -> c)
                .sum();
        Comparison all = Kmerlab.compare(sets);
        assertThat(all.jaccard(0, 2)).isCloseTo(jaccard, within(1e-12));
        assertThat(sets.get(2).containment(sets.get(0))).isCloseTo(shared / b.size(), within(1e-12));
        assertThat(all.mash(2, 0))
                .isCloseTo(jaccard == 0 ? 1 : -Math.log(2 * jaccard / (1 + jaccard)) / k, within(1e-12));
        assertThat(all.table().doubleColumn("brayCurtis").get(1)).isCloseTo(1 - 2 * lesser / totals, within(1e-12));

        var kmers = new TreeSet<String>();
        samples.forEach(sample -> kmers.addAll(sample.counts.keySet()));
        List<String> rows = kmers.stream()
                .map(x -> x
                        + samples.stream()
                                .map(s -> "\t" + s.counts.getOrDefault(x, 0L))
                                .collect(Collectors.joining()))
                .toList();
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()))) {
            List<String> lines =
                    Files.readAllLines(Kmerlab.matrix(sets).save(scratch.path().resolve("m.tsv"), false));
            assertThat(lines.getFirst()).isEqualTo("kmer\tsequences\tsequences#2\tsequences#3");
            assertThat(lines.stream().skip(1).sorted().toList()).isEqualTo(rows);
        }
        assertThat(Kmerlab.matrix(sets).table().longColumn(3).asList())
                .isEqualTo(kmers.stream().map(x -> b.getOrDefault(x, 0L)).toList());
        JointHistogram joint = sets.get(0).jointHistogram(sets.get(2));
        assertThat(joint.kmers(1, 0))
                .isEqualTo(Naive.keep(a, (x, c) -> c == 1 && !b.containsKey(x)).size());
        assertThat(joint.kmers(2, 1))
                .isEqualTo(Naive.keep(a, (x, c) -> c == 2 && b.getOrDefault(x, 0L) == 1)
                        .size());

        assertThat(sets.getFirst().top(7).stringColumn("kmer").asList())
                .isEqualTo(a.keySet().stream()
                        .sorted(Comparator.comparingLong(x -> -a.get(x)))
                        .limit(7)
                        .toList());
        Table sample = sets.getFirst().sample(20);
        assertThat(sample.stringColumn("kmer").asSet()).hasSize(Math.min(20, a.size()));
        sample.forEach(row -> assertThat(row.getLong("count")).isEqualTo(a.get(row.getString("kmer"))));
    }

    @Test
    void aDifferentKIsAnErrorAndADifferentMIsANote() {
        var warnings = new Fixtures.Warnings();
        List<String> genome = List.of(new Dna(17).bases(500));
        var usual = Fixtures.of(genome, Fixtures.quiet()).using(warnings.resources());
        assertThatThrownBy(
                        () -> usual.union(Fixtures.of(genome, Fixtures.quiet().k(21))))
                .hasMessageContainingAll("k = 31", "k = 21");
        assertThat(usual.intersect(Fixtures.of(genome, Fixtures.quiet().m(9))).size())
                .isEqualTo(470);
        assertThat(warnings.heard).singleElement().asString().contains("re-routed", "slower");
    }
}
