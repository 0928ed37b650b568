package dev.kmerlab.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.Unitig;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is particular to format 2. */
class RecordLayoutTest {
    private static MinimizerScheme scheme(Dna dna) {
        int k = dna.k();
        return MinimizerScheme.quick(k).withM(dna.m(k)).withStranded(dna.below(4) == 0);
    }

    /** Sequences that all hold one stretch, as amplicons do. */
    private static List<String> around(String fixed, int sequences, int flank, Dna dna) {
        return Stream.generate(() -> dna.bases(flank) + fixed + dna.bases(flank))
                .limit(sequences)
                .toList();
    }

    @Property(tries = 50, seed = "61")
    void theBytesDependOnTheKmersAloneAndNotOnHowTheyCame(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        MinimizerScheme scheme = scheme(dna);
        int k = scheme.k();
        var sequences = new ArrayList<>(dna.awkward(k));
        sequences.addAll(around(dna.bases(Math.max(1, k - dna.below(8))), dna.below(3) * 60, dna.below(k + 1), dna));
        var counts = Naive.count(sequences, k, scheme.stranded());
        int half = sequences.size() / 2;
        var options = Fixtures.quiet(scheme);
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()));
                var whole = Fixtures.of(sequences, options);
                var oneByOne = Kmerlab.build(
                        options, List.of(Files.write(scratch.path().resolve("a.kff"), Fixtures.kff(counts, k))));
                var first = Fixtures.of(sequences.subList(0, half), options);
                var second = Fixtures.of(sequences.subList(half, sequences.size()), options.m(dna.m(k)));
                var joined = first.union(second).save(options)) {
            assertThat(Fixtures.contents(whole)).isEqualTo(counts);
            assertThat(Fixtures.files(oneByOne.path()).equals(Fixtures.files(whole.path())))
                    .isTrue();
            assertThat(Fixtures.files(joined.path()).equals(Fixtures.files(whole.path())))
                    .isTrue();
        }
    }

    @Property(tries = 30, seed = "62")
    void storedPathsHoldEachKmerOnceWithItsCount(@ForAll long seed) {
        var dna = new Dna(seed);
        MinimizerScheme scheme = scheme(dna);
        List<String> sequences = dna.awkward(scheme.k());
        var counts = Naive.count(sequences, scheme.k(), scheme.stranded());
        try (var built = Fixtures.of(sequences, Fixtures.quiet(scheme))) {
            List<String> paths = built.unitigs().stream().map(Unitig::sequence).toList();
            assertThat(Naive.count(paths, scheme.k(), scheme.stranded())).isEqualTo(Naive.once(counts));
            for (Unitig path : built.unitigs()) {
                assertThat(Arrays.stream(path.counts()).boxed().toList())
                        .isEqualTo(Naive.countsAlong(path.sequence(), scheme.k(), counts, scheme.stranded()));
            }
        }
    }

    /** The smaller numbers crowd a slot, and the larger ones split a route over blocks. */
    @ParameterizedTest
    @CsvSource({"31,21,400", "31,21,12000", "63,45,400", "63,45,6000", "32,20,9000"})
    void heavyGroupsAreLookedUpAndCombinedExactly(int k, int fixed, int reads) {
        var dna = new Dna(reads + k);
        List<String> all = around(dna.bases(fixed), 3 * reads / 2, 20, dna);
        List<String> some = all.subList(0, reads);
        List<String> others = all.subList(reads / 2, all.size());
        var counts = Naive.count(some, k);
        var otherCounts = Naive.count(others, k);
        try (var a = Fixtures.of(some, Fixtures.quiet().k(k));
                var b = Fixtures.of(others, Fixtures.quiet().k(k));
                var both = a.intersect(b).save(Fixtures.quiet())) {
            String asked = String.join("N", others);
            assertThat(Arrays.stream(a.profile(asked).counts())
                            .filter(count -> count > 0)
                            .boxed()
                            .toList()
                            .equals(Naive.countsAlong(asked, k, counts).stream()
                                    .filter(count -> count > 0)
                                    .toList()))
                    .isTrue();
            var shared = Naive.keep(counts, (kmer, _) -> otherCounts.containsKey(kmer));
            shared.replaceAll((kmer, count) -> Math.min(count, otherCounts.get(kmer)));
            assertThat(Fixtures.contents(both).equals(shared)).isTrue();
            assertThat(a.subtract(b).size()).isEqualTo(counts.size() - shared.size());
            a.verify();
            both.verify();
        }
    }

    @Test
    void countsThatLeapBetweenTheExtremesAreKept(@TempDir Path folder) throws IOException {
        List<String> kmers = Naive.kmersAt(new Dna(63).bases(60), 31);
        var counts = new TreeMap<String, Long>();
        kmers.forEach(kmer -> counts.put(Naive.canonical(kmer), 1L));
        counts.put(Naive.canonical(kmers.get(12)), Long.MAX_VALUE - kmers.size());
        try (var built = Kmerlab.build(
                Files.write(folder.resolve("a.kff"), Fixtures.kff(counts, 31)).toString())) {
            assertThat(Fixtures.contents(built)).isEqualTo(counts);
            built.verify();
        }
    }

    @Test
    void aStrandedCollectionFollowsTheStrandAndMixesWithNoOther() {
        try (var stranded = Fixtures.of(List.of("AAAACG"), Fixtures.quiet().k(4).stranded(true));
                var canonical = Fixtures.of(
                        List.of("AAAACG", "ACGT", "ACGT"), Fixtures.quiet().k(4))) {
            assertThat(stranded.counts(List.of("AAAC", "GTTT"))).containsExactly(1, 0);
            assertThat(canonical.counts(List.of("AAAC", "GTTT", "ACGT"))).containsExactly(1, 1, 2);
            assertThat(stranded.stats()).containsEntry("stranded", true).containsEntry("format", 2);
            assertThatThrownBy(() -> stranded.union(canonical)).hasMessageContaining("stranded and canonical");
            assertThatThrownBy(() -> stranded.save(Fixtures.quiet().stranded(false)))
                    .hasMessageContaining("stranded");
        }
    }

    @Test
    void theKmerIndexKeepsToItsLimits() {
        var options = Fixtures.quiet().index(Index.KMER);
        List<String> none = List.of();
        assertThatThrownBy(() -> Fixtures.of(none, options.k(32))).hasMessageContaining("odd k from 11 to 31");
        assertThatThrownBy(() -> Fixtures.of(none, options.stranded(true))).hasMessageContaining("cannot be stranded");
        assertThatThrownBy(() -> Fixtures.of(none, Fixtures.quiet().k(51).evidence(Evidence.APPROXIMATE)))
                .hasMessageContaining("approximate evidence needs an odd k");
        assertThatThrownBy(() -> Fixtures.of(
                        none, Fixtures.quiet().index(Index.MINIMIZER).evidence(Evidence.APPROXIMATE)))
                .hasMessageContaining("needs the k-mer index");
    }
}
