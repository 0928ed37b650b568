package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Collections and cohorts that a release has written keep opening. None of these is ever written again. */
class StoredPromisesTest {
    private static final Path PROMISES = Path.of("src/test/resources/promises");

    /**
     * These were written by the first release from {@code input.fa}. That called deep is from {@code deep.fa} with m = 1,
     * so that one minimizer fills several blocks.
     */
    @ParameterizedTest
    @CsvSource({
        "count, 31, 1",
        "presence, 21, 1",
        "approximate, 31, 1",
        "superkmers, 31, 1",
        "filtered, 11, 2",
        "partitioned, 31, 1",
        "deep, 21, 1"
    })
    void aCollectionOfFormatOneOpensWhole(String kind, int k, long least) throws IOException {
        List<String> sequences = sequencesOf(kind.equals("deep") ? "deep.fa" : "input.fa");
        var expected = Naive.keep(
                Naive.count(sequences, k),
                (x, count) -> count >= least && (least == 1 || Naive.entropy(x, 6) > 0.7 + 1e-9));
        expected.replaceAll((_, count) -> kind.equals("presence") ? 1 : count);
        try (var collection = Kmerlab.load(PROMISES.resolve("format1/" + kind))) {
            collection.verify();
            assertThat(collection.size()).isEqualTo(expected.size()).isPositive();
            assertThat(collection.counts(expected.keySet()))
                    .containsExactly(
                            expected.values().stream().mapToLong(count -> count).toArray());
            assertThat(collection.histogram().rows()).isEqualTo(Naive.histogram(expected));
            if (collection.evidence() == Evidence.EXACT) {
                assertThat(Fixtures.contents(collection)).isEqualTo(expected);
                assertAnswers(collection, Naive.count(sequences, k).keySet(), expected);
            }
            if (kind.equals("superkmers")) {
                assertSuperKmersSpell(collection, expected);
            }
        }
    }

    /** These are from the same two files. */
    @ParameterizedTest
    @CsvSource({
        "count, 31, input.fa",
        "presence, 21, input.fa",
        "superkmers, 31, input.fa",
        "partitioned, 31, input.fa",
        "long, 63, input.fa",
        "stranded, 32, input.fa",
        "tiny, 2, input.fa",
        "crowded, 21, deep.fa",
        "deep, 21, deep.fa"
    })
    void aCollectionOfFormatTwoOpensWhole(String kind, int k, String input) throws IOException {
        List<String> sequences = sequencesOf(input);
        var expected = Naive.count(sequences, k, kind.equals("stranded"));
        expected.replaceAll((_, count) -> kind.equals("presence") ? 1 : count);
        try (var collection = Kmerlab.load(PROMISES.resolve("format2/" + kind))) {
            collection.verify();
            assertThat(collection.index()).isEqualTo(Index.MINIMIZER);
            assertThat(Fixtures.contents(collection)).isEqualTo(expected);
            assertAnswers(collection, expected.keySet(), expected);
            if (kind.equals("superkmers")) {
                assertSuperKmersSpell(collection, expected);
            }
            assertThat(collection.histogram().rows()).isEqualTo(Naive.histogram(expected));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "count, input.fa, -k 31 --index kmer",
        "presence, input.fa, -k 21 --index kmer --mode presence",
        "approximate, input.fa, --evidence approximate --fingerprint-bits 12",
        "superkmers, input.fa, --index kmer --keep-superkmers",
        "filtered, input.fa, -k 11 --index kmer --min-count 2 --entropy 0.7",
        "partitioned, input.fa, --index kmer -m 11 -p 2",
        "deep, deep.fa, -k 21 -m 1 --index kmer"
    })
    void theKmerIndexIsWrittenAsTheFirstReleaseWroteIt(String kind, String input, String options, @TempDir Path folder)
            throws IOException {
        Stream<Object> command = Stream.of(
                "build", "-o", folder.resolve("a"), PROMISES.resolve("format1").resolve(input));
        Run.kmerlab(Stream.concat(command, Stream.of(options.split(" "))).toArray())
                .ok();
        assertThat(Fixtures.files(folder.resolve("a")).equals(Fixtures.files(PROMISES.resolve("format1/" + kind))))
                .isTrue();
    }

    /** These have a sample for each row of {@code input.tsv}: its name, its site and its bases. */
    @ParameterizedTest
    @CsvSource({"presence", "count"})
    void aCohortOpensWhole(String kind) throws IOException {
        List<List<String>> rows = Files.readAllLines(PROMISES.resolve("cohort/input.tsv")).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        var holders = new TreeMap<String, List<String>>();
        try (var cohort = Kmerlab.loadCohort(PROMISES.resolve("cohort/" + kind))) {
            cohort.verify();
            assertThat(cohort.names())
                    .isEqualTo(rows.stream().map(List::getFirst).toList());
            for (List<String> row : rows) {
                var counts = Naive.count(List.of(row.getLast()), 21);
                var sample = cohort.sample(row.getFirst());
                assertThat(Fixtures.contents(sample)).isEqualTo(kind.equals("count") ? counts : Naive.once(counts));
                assertThat(sample.size()).isEqualTo(counts.size());
                assertThat(cohort.where("site", List.of(row.get(1))).names()).contains(row.getFirst());
                counts.keySet()
                        .forEach(kmer -> holders.computeIfAbsent(kmer, _ -> new ArrayList<>())
                                .add(row.getFirst()));
            }
            assertHolders(cohort, holders);
        }
    }

    /** Its samples are the first sequence of {@code input.fa}, and the reads of {@code reads.fq}, which are too few for a model. */
    @Test
    void aCohortWithAutomaticCountsKeepsThemAndItsRule(@TempDir Path folder) throws IOException {
        List<String> lines = Files.readAllLines(PROMISES.resolve("cohort/reads.fq"));
        var ofReads = Naive.count(
                IntStream.range(0, lines.size() / 4)
                        .mapToObj(i -> lines.get(4 * i + 1))
                        .toList(),
                21);
        var trusted = Naive.keep(ofReads, (_, count) -> count >= 2);
        assertThat(trusted).isNotEmpty().hasSizeLessThan(ofReads.size());
        Path again = Files.copy(PROMISES.resolve("cohort/reads.fq"), folder.resolve("again.fq"));
        try (var cohort = Kmerlab.loadCohort(PROMISES.resolve("cohort/auto"));
                var larger = cohort.add(Fixtures.quiet(), List.of(again.toString()))) {
            cohort.verify();
            assertThat(cohort.samples().column("minCountBasis").asList()).isEqualTo(List.of("assembly", "fallback"));
            assertThat(Fixtures.contents(cohort.sample("virus")))
                    .isEqualTo(Naive.count(sequencesOf("input.fa").subList(0, 1), 21));
            assertThat(Fixtures.contents(cohort.sample("reads"))).isEqualTo(trusted);
            assertThat(Fixtures.contents(larger.sample("again"))).isEqualTo(trusted);
        }
    }

    @Test
    void aCohortWithAnEntropyFilterOpensWhole() throws IOException {
        var all = Naive.count(sequencesOf("input.fa"), 11);
        var complex = Naive.keep(all, (kmer, _) -> Naive.entropy(kmer, 6) > 0.7 + 1e-9);
        assertThat(complex).hasSizeLessThan(all.size());
        try (var cohort = Kmerlab.loadCohort(PROMISES.resolve("cohort/entropy"))) {
            cohort.verify();
            assertThat(Fixtures.contents(cohort.sample("input"))).isEqualTo(Naive.once(complex));
        }
    }

    @Test
    void savingConvertsEitherWay() throws IOException {
        try (var old = Kmerlab.load(PROMISES.resolve("format1/count"));
                var converted = old.save(Fixtures.quiet());
                var back = converted.save(Fixtures.quiet().index(Index.KMER))) {
            assertThat(Fixtures.files(converted.path()).equals(Fixtures.files(PROMISES.resolve("format2/count"))))
                    .isTrue();
            assertThat(Fixtures.files(back.path()).equals(Fixtures.files(old.path())))
                    .isTrue();
        }
    }

    /** The ways in which a block of format 2 holds its k-mers. */
    enum Block {
        ANY,
        CROWDED,
        DEEP
    }

    /** @param counts those of the input, of which the collection kept the ones that pass the filter */
    record Edge(
            String kind,
            int k,
            boolean stranded,
            Block block,
            Map<String, Long> counts,
            BiPredicate<String, Long> filter) {
        Edge(String kind, int k, boolean stranded, Block block, List<String> sequences) {
            this(kind, k, stranded, block, Naive.count(sequences, k, stranded), (_, _) -> true);
        }

        @Override
        public String toString() {
            return kind;
        }
    }

    /** Those that are crowded or deep were built with m = 1, and that called huge from a dump of its counts. */
    static Stream<Edge> edges() throws IOException {
        List<String> input = sequencesOf("input.fa");
        String bases = sequencesOf("deep.fa").getFirst();
        List<String> hairpins = IntStream.range(0, 30)
                .mapToObj(i -> bases.substring(40 * i, 40 * i + 10 + i))
                .map(arm -> arm + Naive.reverseComplement(arm))
                .flatMap(hairpin -> Collections.nCopies(1 + hairpin.length() % 3, hairpin).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        hairpins.addAll(List.of("AT".repeat(30), "ACGT".repeat(15), "GC".repeat(11)));
        return Stream.of(
                new Edge("huge", 31, false, Block.ANY, hugeCounts(bases.substring(0, 300)), (_, _) -> true),
                new Edge("crowded-counts", 21, false, Block.CROWDED, unevenly(bases.substring(0, 3000))),
                new Edge("crowded-long-stranded", 33, true, Block.CROWDED, unevenly(bases.substring(0, 3000))),
                new Edge("deep-counts", 11, false, Block.DEEP, unevenly(bases.substring(0, 34_000))),
                new Edge("palindromes", 20, false, Block.ANY, hairpins),
                new Edge(
                        "filtered",
                        11,
                        false,
                        Block.ANY,
                        Naive.count(
                                Stream.concat(input.stream(), unevenly(bases.substring(0, 600)).stream())
                                        .toList(),
                                11),
                        (kmer, count) -> count >= 2 && count <= 5 && Naive.entropy(kmer, 6) > 0.7 + 1e-9),
                new Edge("empty", 31, false, Block.ANY, Naive.count(input, 31), (_, count) -> count >= 1_000_000));
    }

    @ParameterizedTest
    @MethodSource("edges")
    void soDoesOneAtAnEdgeOfFormatTwo(Edge edge) throws IOException {
        Path folder = PROMISES.resolve("format2/" + edge.kind);
        var expected = Naive.keep(edge.counts, edge.filter);
        assertThat(expected.isEmpty()).isEqualTo(edge.kind.equals("empty"));
        assertThat(blocksOf(folder.resolve("partition-00000.bin"))).contains(edge.block);
        try (var collection = Kmerlab.load(folder)) {
            collection.verify();
            assertThat(collection.k()).isEqualTo(edge.k);
            assertThat(collection.stranded()).isEqualTo(edge.stranded);
            assertThat(Fixtures.contents(collection)).isEqualTo(expected);
            assertThat(collection.total())
                    .isEqualTo(
                            expected.values().stream().mapToLong(count -> count).sum());
            assertThat(collection.histogram().rows()).isEqualTo(Naive.histogram(expected));
            assertThat(collection.spectrum().rows())
                    .isEqualTo(Naive.histogram(Naive.keep(
                            edge.counts,
                            (kmer, _) -> !edge.kind.equals("filtered") || Naive.entropy(kmer, 6) > 0.7 + 1e-9)));
            assertAnswers(collection, edge.counts.keySet(), expected);
        }
    }

    /** It has k = 35, counts, a least count of 2, and the samples s0 to s139 of {@link #sample}. */
    @Test
    void aWideCohortOpensWholeAndTakesMoreSamples(@TempDir Path folder) throws IOException {
        String bases = sequencesOf("deep.fa").getFirst();
        Path more = Files.writeString(folder.resolve("s140.fa"), Dna.fasta(sample(bases, 140), 70));
        try (var old = Kmerlab.loadCohort(PROMISES.resolve("cohort/wide"));
                var added = old.add(Fixtures.quiet(), more.toString())) {
            assertThat(List.of(old.size(), added.size())).containsExactly(140, 141);
            assertThat(old.sample("s77").size()).isZero();
            for (Cohort cohort : List.of(old, added)) {
                cohort.verify();
                assertThat(cohort.stranded()).isTrue();
                assertThat(cohort.stats()).containsEntry("min_count", 2L);
                var holders = new TreeMap<String, List<String>>();
                for (int i = 0; i < cohort.size(); i++) {
                    String name = "s" + i;
                    var counts = Naive.keep(Naive.count(sample(bases, i), 35, true), (_, count) -> count >= 2);
                    assertThat(Fixtures.contents(cohort.sample(name))).isEqualTo(counts);
                    counts.keySet()
                            .forEach(kmer -> holders.computeIfAbsent(kmer, _ -> new ArrayList<>())
                                    .add(name));
                }
                assertHolders(cohort, holders);
            }
        }
    }

    /** Pieces that all samples hold, or nearly all, or few, or some; but the sample 77 has each only once. */
    private static List<String> sample(String bases, int number) {
        var pieces = new ArrayList<String>();
        for (int piece = 0; piece < 12; piece++) {
            int copies = switch (piece) {
                case 0 -> 2;
                case 1 -> number % 50 == 9 ? 1 : 3;
                case 2 -> number % 45 == 3 ? 200 : 0;
                default -> (number * number + number / piece) % (piece - 1) % 4;
            };
            String own = bases.substring(50 * piece, 50 * piece + 50 - (piece == 5 ? number % 4 : 0));
            pieces.addAll(Collections.nCopies(number == 77 ? 1 : copies, own));
        }
        return pieces;
    }

    /** The bases once, and overlapping stretches of them up to 300 times. */
    private static List<String> unevenly(String bases) {
        var sequences = new ArrayList<>(List.of(bases));
        for (int at = 0, i = 0; at + 130 < bases.length(); at += 61, i++) {
            sequences.addAll(Collections.nCopies(i % 40 == 7 ? 300 : i % 4, bases.substring(at, at + 33 + i * 7 % 97)));
        }
        return sequences;
    }

    /** Neighbours, which share records, differ by up to 2^62. */
    private static Map<String, Long> hugeCounts(String bases) {
        var counts = new TreeMap<String, Long>();
        List<String> kmers = Naive.kmersAt(bases, 31);
        for (int i = 0; i < kmers.size(); i++) {
            long count = switch (i) {
                case 100 -> (1L << 62) + 5;
                case 102 -> (1L << 61) - 1;
                default -> i >= 200 ? (1L << 33) + i / 9 : i % 3 == 0 ? 1 + i : (1L << (31 + i % 20)) + i;
            };
            counts.put(Naive.canonical(kmers.get(i)), count);
        }
        return counts;
    }

    /** Read as the manual describes a partition, so that a fixture is known to have what it is kept for. */
    private static Set<Block> blocksOf(Path partition) throws IOException {
        var bytes = ByteBuffer.wrap(Files.readAllBytes(partition)).order(ByteOrder.LITTLE_ENDIAN);
        var found = new HashSet<>(Set.of(Block.ANY));
        int footer = bytes.limit() - 12;
        for (int entry = (int) bytes.getLong(footer); entry < footer; entry += 24) {
            if (bytes.get(entry) > 24) {
                found.add(Block.DEEP);
            } else if (bytes.getShort((int) bytes.getLong(entry + 8) + 4) != 0) {
                found.add(Block.CROWDED);
            }
        }
        return found;
    }

    /** Asks for some k-mers, for their other strands, and for near misses of them. */
    private static void assertAnswers(KmerSet set, Collection<String> kmers, Map<String, Long> expected) {
        List<String> asked = withMisses(kmers);
        long[] counts = asked.stream()
                .mapToLong(kmer -> expected.getOrDefault(set.stranded() ? kmer : Naive.canonical(kmer), 0L))
                .toArray();
        assertThat(set.counts(asked)).isEqualTo(counts);
        // Every k-mer of two bases occurs.
        assertThat(set.k() <= 2 || LongStream.of(counts).anyMatch(count -> count == 0))
                .isTrue();
    }

    private static void assertHolders(Cohort cohort, Map<String, List<String>> holders) {
        assertThat(cohort.kmers().size()).isEqualTo(holders.size());
        for (String kmer : withMisses(holders.keySet())) {
            assertThat(cohort.holders(kmer))
                    .isEqualTo(holders.getOrDefault(cohort.stranded() ? kmer : Naive.canonical(kmer), List.of()));
        }
    }

    private static List<String> withMisses(Collection<String> kmers) {
        var asked = new ArrayList<String>();
        int turn = 0;
        for (String kmer : kmers) {
            char[] near = kmer.toCharArray();
            int at = turn++ % near.length;
            near[at] = "CGTA".charAt("ACGT".indexOf(near[at]));
            asked.addAll(List.of(kmer, Naive.reverseComplement(kmer), new String(near)));
        }
        return asked;
    }

    private static void assertSuperKmersSpell(KmerCollection collection, Map<String, Long> expected) {
        List<String> runs = collection.superKmers().stream()
                .flatMap(run -> Collections.nCopies((int) run.count(), run.sequence()).stream())
                .toList();
        assertThat(Naive.count(runs, collection.k())).isEqualTo(expected);
    }

    private static List<String> sequencesOf(String input) throws IOException {
        return Files.readAllLines(PROMISES.resolve("format1").resolve(input)).stream()
                .filter(line -> !line.startsWith(">"))
                .toList();
    }
}
