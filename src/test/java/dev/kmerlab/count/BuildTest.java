package dev.kmerlab.count;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.SuperKmer;
import dev.kmerlab.Unitig;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuildTest {
    private static final int STARVED = 1 << 16;

    private static Build plain(MinimizerScheme scheme, boolean keepSuperKmers, int blockBytes) {
        return new Build(new Recipe(scheme), OptionalInt.empty(), keepSuperKmers ? scheme.m() : 0, blockBytes);
    }

    @Property(tries = 150, seed = "7")
    void countsEqualTheNaiveCounterWhereverChunksAreCut(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        MinimizerScheme scheme = dna.scheme();
        int k = scheme.k();
        List<String> sequences = dna.awkward(k);
        int width = dna.below(2) == 0 ? Fixtures.UNWRAPPED : 1 + dna.below(80);
        String text = (dna.below(2) == 0 ? Dna.fasta(sequences, width) : dna.fastq(sequences, width))
                .replace("\n", List.of("\n", "\r\n", "\r").get(dna.below(3)));
        var build = plain(scheme, false, 1 + dna.below(dna.below(2) == 0 ? 40 : 2000));
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()));
                var built = Fixtures.build(
                        build,
                        Fixtures.starved(1 + dna.below(4), STARVED, scratch.path()),
                        scratch.path().resolve("out"),
                        text.getBytes(US_ASCII))) {
            var expected = Naive.count(sequences, k, scheme.stranded());
            assertThat(Fixtures.contents(built)).isEqualTo(expected);
            assertThat(built.total())
                    .isEqualTo(expected.values().stream().mapToLong(c -> c).sum());
            assertThat(built.histogram().rows()).isEqualTo(Naive.histogram(expected));
            built.verify();
        }
    }

    /** With m = 1 all k-mers have one of two routes, so blocks, tables and spills all overflow and must split. */
    @ParameterizedTest
    @CsvSource({
        "31,1,kmer",
        "11,1,kmer",
        "21,3,kmer",
        "33,1,minimizer",
        "12,1,minimizer",
        "21,3,minimizer",
        "63,31,minimizer"
    })
    void heavyMinimizersSplitAndGiveTheSameFilesOnAnyBudget(int k, int m, String index, @TempDir Path folder)
            throws IOException {
        var dna = new Dna(k);
        List<String> reads = dna.reads(dna.bases(150_000), 3000, 150);
        byte[] text = dna.fastq(reads, Fixtures.UNWRAPPED).getBytes(US_ASCII);
        var scheme = Recipe.schemeFor(Index.of(index), k).withM(m);
        var roomy = Job.of(Resources.defaults().threads(1));
        try (var starved = Fixtures.build(
                        plain(scheme, true, 5000), Fixtures.starved(5, STARVED, folder), folder.resolve("a"), text);
                var _ = Fixtures.build(plain(scheme, true, 1 << 18), roomy, folder.resolve("b"), Fixtures.gzip(text))) {
            var expected = Naive.count(reads, k);
            assertThat(Fixtures.contents(starved)).isEqualTo(expected);
            assertThat(starved.counts(expected.keySet()))
                    .isEqualTo(expected.values().stream().mapToLong(c -> c).toArray());
            assertThat(Fixtures.files(folder.resolve("a")).equals(Fixtures.files(folder.resolve("b"))))
                    .isTrue();
            starved.verify();
        }
    }

    @Test
    void theOrderAndStrandOfReadsAndSixtyFourThreadsChangeNoByte(@TempDir Path folder) throws IOException {
        var dna = new Dna(8);
        var reads = new ArrayList<>(dna.reads(dna.bases(5_000_000), 1, 5_000_000));
        reads.addAll(dna.reads(reads.getFirst(), 5000, 100));
        Fixtures.of(reads, Fixtures.quiet().threads(1).to(folder.resolve("a"))).close();
        List<String> turned =
                reads.reversed().stream().map(Naive::reverseComplement).toList();
        Fixtures.of(turned, Fixtures.quiet().threads(64).memory("4g").to(folder.resolve("b")))
                .close();
        assertThat(Fixtures.files(folder.resolve("a")).equals(Fixtures.files(folder.resolve("b"))))
                .isTrue();
    }

    /** Format 1 keeps the one partition that its release chose. */
    @ParameterizedTest
    @CsvSource({"minimizer,2", "kmer,0"})
    void twentyMillionKmersAreSplitForSeveralWriters(String index, int p) {
        List<String> copies = Collections.nCopies(200, new Dna(10).bases(100_000));
        var expected = Naive.count(copies.subList(0, 1), 31);
        expected.replaceAll((_, count) -> count * copies.size());
        try (var built = Fixtures.of(copies, Fixtures.quiet().threads(4).index(Index.of(index)))) {
            assertThat(built.p()).isEqualTo(p);
            assertThat(Fixtures.contents(built)).isEqualTo(expected);
        }
    }

    @Property(tries = 20, seed = "9")
    void filtersModesAndPartitionsKeepWhatTheyShould(@ForAll long seed) {
        var dna = new Dna(seed);
        int k = dna.k();
        List<String> sequences = dna.awkward(k);
        long least = 1L + dna.below(3);
        long most = least + dna.below(6);
        Mode mode = List.of(Mode.values()).get(dna.below(2));
        int p = dna.below(Math.min(5, MinimizerScheme.quick(k).maxPartitionBits() + 1));
        var all = Naive.count(sequences, k);
        var kept = Naive.keep(all, (_, count) -> count >= least && count <= most);
        kept.replaceAll((_, count) -> mode == Mode.PRESENCE ? 1 : count);
        try (var built = Fixtures.of(
                sequences,
                Fixtures.quiet().k(k).minCount(least).maxCount(most).mode(mode).p(p))) {
            assertThat(Fixtures.dump(built, true)).isEqualTo(Fixtures.lines(kept));
            assertThat(built.histogram().rows()).isEqualTo(Naive.histogram(kept));
            assertThat(built.spectrum().rows()).isEqualTo(Naive.histogram(all));
            all.keySet()
                    .forEach(kmer -> assertThat(built.count(Naive.reverseComplement(kmer)))
                            .isEqualTo(kept.getOrDefault(kmer, 0L)));
            built.verify();
        }
    }

    @Test
    void thereCanBeMorePartitionsThanBuckets() {
        String genome = new Dna(10).bases(30_000);
        try (var built = Fixtures.of(List.of(genome), Fixtures.quiet().m(15).p(11))) {
            assertThat(Fixtures.contents(built)).isEqualTo(Naive.count(List.of(genome), 31));
            built.verify();
        }
    }

    @Property(tries = 30, seed = "11")
    void keptSuperKmersAreThoseOfTheInputCutAtDroppedKmers(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        MinimizerScheme scheme = Stream.generate(dna::scheme)
                .filter(s -> s.k() > 1 && !s.stranded())
                .findFirst()
                .orElseThrow();
        int k = scheme.k();
        int m = dna.below(2) == 0 || Recipe.indexOf(scheme) == Index.KMER ? scheme.m() : dna.m(k);
        long least = 1L + dna.below(2);
        List<String> sequences = dna.awkward(k);
        var counts = Naive.keep(Naive.count(sequences, k), (_, count) -> count >= least);
        var expected = new TreeMap<String, Long>();
        for (String run : sequences.stream()
                .flatMap(s -> Naive.superKmers(s, k, m).stream())
                .toList()) {
            for (int start = 0, at = 0; at <= run.length() - k + 1; at++) {
                if (at + k > run.length() || !counts.containsKey(Naive.canonical(run.substring(at, at + k)))) {
                    if (at > start) {
                        expected.merge(Naive.canonical(run.substring(start, at + k - 1)), 1L, Long::sum);
                    }
                    start = at + 1;
                }
            }
        }
        var recipe = new Recipe(scheme, Mode.COUNT, 0, least, Long.MAX_VALUE, OptionalDouble.empty(), 6);
        var build = new Build(recipe, OptionalInt.empty(), m, 1 + dna.below(300));
        byte[] text = Dna.fasta(sequences, 1 + dna.below(90)).getBytes(US_ASCII);
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()));
                var built = Fixtures.build(
                        build,
                        Fixtures.starved(3, STARVED, scratch.path()),
                        scratch.path().resolve("out"),
                        text)) {
            assertThat(built.superKmers().stream().collect(Collectors.toMap(SuperKmer::sequence, SuperKmer::count)))
                    .isEqualTo(expected);
            var expanded = new TreeMap<String, Long>();
            built.superKmers()
                    .forEach(s ->
                            s.kmers().forEach(x -> expanded.merge(x.canonical().toString(), s.count(), Long::sum)));
            assertThat(expanded).isEqualTo(counts);
            built.verify();
        }
    }

    @Test
    void aCountPassesTwoToThe24InTheTableAndInSuperKmers(@TempDir Path folder) {
        int reads = (1 << 24) + 5;
        byte[] text = ">\nAAAAAAAAAAA\n".repeat(reads).getBytes(US_ASCII);
        try (var built = Fixtures.build(
                plain(MinimizerScheme.quick(11), true, 1 << 18),
                Job.of(Resources.defaults()),
                folder.resolve("a"),
                text)) {
            assertThat(built.count("TTTTTTTTTTT")).isEqualTo(reads);
            assertThat(built.superKmers().stream().map(SuperKmer::count)).containsExactly((1L << 24) - 1, 6L);
        }
    }

    @Property(tries = 10, seed = "12")
    void countsPassTwoToThe32(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        int k = Math.max(8, dna.k());
        var counts = Naive.count(List.of(dna.bases(2000)), k);
        int rare = 1 + dna.below(300);
        counts.replaceAll(
                (_, _) -> dna.below(rare) == 0 ? (1L << (24 + dna.below(26))) - dna.below(2) : 1L + dna.below(40));
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()))) {
            String kff = Files.write(scratch.path().resolve("a.kff"), Fixtures.kff(counts, k))
                    .toString();
            try (var twice = Kmerlab.build(kff, kff)) {
                counts.replaceAll((_, count) -> 2 * count);
                assertThat(Fixtures.contents(twice)).isEqualTo(counts);
                twice.verify();
            }
        }
    }

    @Test
    void aCountThatWouldWrapIsAnError(@TempDir Path folder) throws IOException {
        Path kff = Files.write(folder.resolve("a.kff"), Fixtures.kff(Map.of("ACGTACGTACC", Long.MAX_VALUE - 1), 11));
        assertThatThrownBy(() -> Kmerlab.build(kff.toString(), kff.toString())).hasMessageContaining("2^63");
    }

    @Property(tries = 30, seed = "13")
    void thePathsOfTheKmerIndexAreMaximalAndDoNotBranch(@ForAll long seed) {
        var dna = new Dna(seed);
        int k = dna.classicK();
        List<String> sequences = dna.awkward(k);
        var counts = Naive.count(sequences, k);
        Function<String, List<String>> after = kmer -> Stream.of("A", "C", "G", "T")
                .map(base -> kmer.substring(1) + base)
                .filter(next -> counts.containsKey(Naive.canonical(next)))
                .toList();
        // The one k-mer that follows, if nothing else leads to it and the path does not turn back on itself.
        Function<String, Optional<String>> onward = kmer -> Optional.of(after.apply(kmer))
                .filter(next -> next.size() == 1)
                .map(List::getFirst)
                .filter(next -> after.apply(Naive.reverseComplement(next)).size() == 1)
                .filter(next -> !next.equals(Naive.reverseComplement(kmer)));
        try (var built = Fixtures.of(sequences, Fixtures.quiet().k(k).index(Index.KMER))) {
            var seen = new ArrayList<String>();
            for (Unitig unitig : built.unitigs()) {
                List<String> path = Naive.kmersAt(unitig.sequence(), k);
                for (int i = 0; i + 1 < path.size(); i++) {
                    assertThat(onward.apply(path.get(i))).contains(path.get(i + 1));
                }
                boolean cycle = onward.apply(path.getLast()).equals(Optional.of(path.getFirst()));
                assertThat(cycle || onward.apply(path.getLast()).isEmpty()).isTrue();
                assertThat(cycle
                                || onward.apply(Naive.reverseComplement(path.getFirst()))
                                        .isEmpty())
                        .isTrue();
                assertThat(unitig.counts())
                        .containsExactly(Naive.countsAlong(unitig.sequence(), k, counts).stream()
                                .mapToLong(c -> c)
                                .toArray());
                path.forEach(kmer -> seen.add(Naive.canonical(kmer)));
            }
            assertThat(seen.stream().sorted().toList()).isEqualTo(List.copyOf(counts.keySet()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 12, 32})
    void approximateEvidenceMissesNothingAndErrsAtItsRate(int bits) {
        var dna = new Dna(bits);
        String genome = dna.bases(400_000);
        var options = Fixtures.quiet().evidence(Evidence.APPROXIMATE).fingerprintBits(bits);
        try (var counted = Fixtures.of(List.of(genome, genome.substring(0, 1000)), options);
                var present = Fixtures.of(List.of(genome), options.mode(Mode.PRESENCE))) {
            assertThat(counted.profile(genome).counts())
                    .isEqualTo(IntStream.range(0, genome.length() - 30)
                            .mapToLong(i -> i < 970 ? 2 : 1)
                            .toArray());
            double expected = Math.scalb(1.0, -bits);
            assertThat(present.profile(dna.bases(1_000_000)).covered())
                    .isCloseTo(expected, within(5 * Math.sqrt(expected / 1e6)));
            assertThat(present.bitsPerKmer()).isLessThanOrEqualTo(bits + 3.5);
            assertThatThrownBy(() -> present.top(1)).hasMessageContaining("can be queried but not listed");
            counted.verify();
        }
    }
}
