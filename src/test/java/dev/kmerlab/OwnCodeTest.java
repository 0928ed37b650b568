package dev.kmerlab;

import static dev.kmerlab.testing.Fixtures.contents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** The primitives from which users make their own questions, against strings. */
class OwnCodeTest {
    private static final String SHAPES = """
            1, false
            4, false
            15, true
            31, false
            32, false
            32, true
            33, false
            63, false
            """;

    @TempDir
    Path folder;

    private Dna dna;
    private List<String> sequences;
    private NavigableMap<String, Long> counts;
    private UnaryOperator<String> stored;
    private BuildOptions options;

    private KmerCollection make(int k, boolean stranded) {
        dna = new Dna(k);
        String genome = dna.bases(600);
        sequences = new ArrayList<>(dna.awkward(k));
        sequences.addAll(List.of(
                genome, genome.substring(100, 300) + dna.bases(1) + genome.substring(301, 303) + dna.bases(90)));
        counts = Naive.count(sequences, k, stranded);
        stored = stranded ? kmer -> kmer : Naive::canonical;
        options = Fixtures.quiet().k(k).stranded(stranded);
        return Fixtures.of(sequences, options);
    }

    private static long gc(String bases) {
        return bases.chars().filter(base -> base == 'G' || base == 'C').count();
    }

    private static List<List<Object>> rows(Table table) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> table.columns().stream()
                        .<Object>map(column -> column.get(row))
                        .toList())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(textBlock = SHAPES)
    void aTestOrAMotifGivesASetLikeAnyOther(int k, boolean stranded) {
        try (var set = make(k, stranded);
                var part = Fixtures.of(List.of(sequences.getLast()), options)) {
            BiPredicate<String, Long> test = (kmer, count) -> kmer.startsWith("A") == (count > 1);
            var expected = Naive.keep(counts, test);
            var tested = set.where((kmer, count) -> test.test(kmer.toString(), count));
            assertThat(contents(tested)).isEqualTo(expected);
            assertThat(tested.size()).isEqualTo(expected.size());
            assertThat(contents(part.intersect(tested)).keySet())
                    .isEqualTo(Naive.keep(contents(part), (kmer, _) -> expected.containsKey(kmer))
                            .keySet());
            var asked = counts.keySet().stream().map(Naive::reverseComplement).toList();
            assertThat(tested.counts(asked))
                    .containsExactly(asked.stream()
                            .mapToLong(kmer -> expected.getOrDefault(stored.apply(kmer), 0L))
                            .toArray());
            var onlyOthers =
                    set.subtract(part).where((kmer, _) -> !part.contains(kmer) || Objects.checkIndex(0, 0) > 0);
            assertThat(part.intersect(onlyOthers).size()).isZero();

            String motif = "GrnBcc".substring(0, Math.min(k, 6));
            var pattern = Pattern.compile(motif.replace("r", "[AG]")
                    .replace("n", ".")
                    .replace("B", "[CGT]")
                    .replace('c', 'C'));
            assertThat(contents(set.whereMotif(motif)))
                    .isEqualTo(Naive.keep(
                            counts,
                            (kmer, _) -> pattern.matcher(kmer).find()
                                    || (!stranded
                                            && pattern.matcher(Naive.reverseComplement(kmer))
                                                    .find())));
            assertThat(contents(set.whereMotif(counts.lastKey()))).containsOnlyKeys(counts.lastKey());
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = SHAPES)
    void batchesGoOutAndComeBack(int k, boolean stranded) {
        try (var set = make(k, stranded)) {
            var listed = new ArrayList<String>();
            for (KmerBatch batch : set.batches()) {
                double[] gc = batch.gc();
                for (int i = 0; i < batch.size(); i++) {
                    String kmer = batch.kmer(i).toString();
                    listed.add(kmer);
                    assertThat(batch.words()[k > 32 ? 2 * i : i])
                            .isEqualTo(Naive.word(kmer.substring(0, Math.min(k, 32))) << (-2 * Math.min(k, 32)));
                    assertThat(batch.counts()[i]).isEqualTo(counts.get(kmer));
                    assertThat(gc[i]).isEqualTo((double) gc(kmer) / k);
                }
                assertThat(batch.entropy()[0])
                        .isCloseTo(Naive.entropy(batch.kmer(0).toString(), 6), within(1e-9));
            }
            assertThat(listed).containsExactlyInAnyOrderElementsOf(counts.keySet());
            long[] words = set.mapBatches(KmerBatch::words).stream()
                    .flatMapToLong(LongStream::of)
                    .toArray();
            long[] times = listed.stream().mapToLong(counts::get).toArray();
            assertThat(set.counts(words)).isEqualTo(times);
            try (var again = Kmerlab.fromKmers(options, words, times);
                    var fromTable = Kmerlab.fromKmers(options, set.top(listed.size()))) {
                assertThat(contents(again)).isEqualTo(counts).isEqualTo(contents(fromTable));
            }
            var along = sequences.stream()
                    .flatMap(sequence -> Naive.kmersAt(sequence, k).stream())
                    .filter(kmer -> kmer != null && !kmer.isEmpty())
                    .toList();
            try (var summed = Kmerlab.fromKmers(options, along, null)) {
                assertThat(contents(summed)).isEqualTo(counts);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = SHAPES)
    void talliesAreThoseOfTheStrings(int k, boolean stranded) {
        try (var set = make(k, stranded)) {
            var expected = new HashMap<List<Object>, Object>();
            counts.forEach((kmer, count) -> expected.merge(
                    List.of((double) gc(kmer) / k, count, Math.round(100 * Naive.entropy(kmer, 6)) / 100.0),
                    1L,
                    (a, b) -> (long) a + (long) b));
            var rows = rows(set.tally("gc", "count", "entropy"));
            assertThat(rows.stream().collect(Collectors.toMap(row -> row.subList(0, 3), List::getLast)))
                    .isEqualTo(expected);
            assertThat(rows)
                    .isSortedAccordingTo(Comparator.comparing((List<Object> row) -> (Double) row.get(0))
                            .thenComparing(row -> (Long) row.get(1)));
            assertThat(rows(set.tally((_, count) -> count.intValue())))
                    .isEqualTo(rows(set.tally("count")))
                    .isEqualTo(new TreeMap<>(Naive.histogram(counts))
                            .entrySet().stream()
                                    .map(row -> List.<Object>of(row.getKey(), row.getValue()))
                                    .toList());
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = SHAPES)
    void nearAndAroundFindWhatASearchOfAllFinds(int k, boolean stranded) {
        try (var set = make(k, stranded)) {
            String seed = sequences.getLast().substring(203 - k, 203);
            int most = k == 63 ? 2 : 3;
            var expected = new TreeMap<String, Long>();
            for (String kmer : counts.keySet()) {
                for (String strand : stranded ? List.of(kmer) : List.of(kmer, Naive.reverseComplement(kmer))) {
                    expected.merge(
                            kmer,
                            IntStream.range(0, k)
                                    .filter(i -> strand.charAt(i) != seed.charAt(i))
                                    .count(),
                            Math::min);
                }
            }
            assertThat(rows(set.near(seed, most)).stream()
                            .map(row -> List.of(stored.apply((String) row.get(0)), row.get(1), row.get(2))))
                    .containsExactlyInAnyOrderElementsOf(
                            Naive.keep(expected, (_, distance) -> distance <= most).entrySet().stream()
                                    .map(hit -> List.<Object>of(hit.getKey(), counts.get(hit.getKey()), hit.getValue()))
                                    .toList());

            var reached = new HashSet<>(Set.of(stored.apply(seed)));
            for (int step = 0; step < 70; step++) {
                for (String kmer : List.copyOf(reached)) {
                    for (char base : "ACGT".toCharArray()) {
                        reached.addAll(List.of(
                                stored.apply(kmer.substring(1) + base), stored.apply(base + kmer.substring(0, k - 1))));
                    }
                }
                reached.retainAll(counts.keySet());
            }
            try (var around = set.around(List.of("N" + seed), 70)) {
                assertThat(contents(around)).isEqualTo(Naive.keep(counts, (kmer, _) -> reached.contains(kmer)));
                assertThat(around.stranded()).isEqualTo(stranded);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"31, 1000, 70", "63, 100000, 1000000", "4, 70001, 61"})
    void windowsAndCompositionsSpanBatches(int k, int size, int width) throws IOException {
        var random = new Dna(k);
        String known = random.bases(40_000);
        var records = List.of(
                known + "N".repeat(2100) + random.bases(110_000) + known.substring(500),
                "",
                "ACg",
                known.substring(0, 2000));
        String file = Files.writeString(
                        folder.resolve("x.fa"),
                        IntStream.range(0, records.size())
                                .mapToObj(i -> Dna.fasta(List.of(records.get(i)), width)
                                        .replaceFirst(">.*", ">r" + i))
                                .collect(Collectors.joining()))
                .toString();
        var held = Naive.count(List.of(known, known.substring(0, 1700)), k);
        var expected = new ArrayList<List<Object>>();
        for (int i = 0; i < records.size(); i++) {
            String record = records.get(i).toUpperCase(Locale.ROOT);

            for (int start = 0; start < record.length(); start += size) {
                int end = Math.min(start + size, record.length());
                var own = Naive.countsAlong(record.substring(start, Math.min(end + k - 1, record.length())), k, held);
                String bases = record.substring(start, end).replace("N", "");
                expected.add(Arrays.asList(
                        "r" + i,
                        (long) start,
                        (long) end,
                        (long) own.size(),
                        own.stream().filter(count -> count > 0).count(),
                        own.isEmpty()
                                ? null
                                : own.stream()
                                        .mapToLong(count -> count)
                                        .average()
                                        .orElseThrow(),
                        own.isEmpty() ? null : Naive.median(own),
                        bases.isEmpty() ? null : (double) gc(bases) / bases.length()));
            }
        }
        try (var set = Fixtures.of(
                List.of(known, known.substring(0, 1700)), Fixtures.quiet().k(k))) {
            assertThat(rows(set.windows(file, size))).isEqualTo(expected);
        }
        Table composition = Kmerlab.composition(file, Math.min(k / 10 + 1, 6));
        for (int i = 0; i < records.size(); i++) {
            var found = new TreeMap<String, Long>();
            for (String kmer : composition.columnNames().subList(1, composition.columnCount())) {
                found.put(kmer, composition.longColumn(kmer).get(i));
            }
            assertThat(Naive.keep(found, (_, count) -> count > 0))
                    .isEqualTo(Naive.count(List.of(records.get(i)), Math.min(k / 10 + 1, 6)));
        }
    }

    @Test
    void whatCannotBeAnsweredIsRefused() {
        try (var set = Fixtures.of(List.of(new Dna(1).bases(700_000)), Fixtures.quiet());
                var rough = set.whereGc(0, 0.2).save(Fixtures.quiet().evidence(Evidence.APPROXIMATE))) {
            String kmer = "A".repeat(31);
            assertThatThrownBy(() -> set.near(kmer, 4)).hasMessageContaining("from 0 to 3");
            assertThatThrownBy(() -> rough.near(kmer, 1)).hasMessageContaining("approximate");
            assertThatThrownBy(() -> set.whereMotif("GX")).hasMessageContaining("letter 2");
            assertThatThrownBy(() -> set.whereMotif(kmer + "A")).hasMessageContaining("1 to k = 31");
            assertThatThrownBy(() -> set.tally("gc", "gc")).hasMessageContaining("each once");
            assertThatThrownBy(() -> Kmerlab.composition("x.fa", 7)).hasMessageContaining("from 1 to 6");
            assertThatThrownBy(() -> set.using(Resources.defaults().memory("160m"))
                            .around(List.of(new Dna(1).bases(700_000)), 0))
                    .isInstanceOf(KmerlabException.class)
                    .hasMessageContaining("memory budget");
            assertThatThrownBy(() -> Kmerlab.fromKmers(Fixtures.quiet(), List.of("ACG", "ACGT"), null))
                    .hasMessageContaining("index 1, 'ACGT' has 4 bases");
            assertThatThrownBy(() -> Kmerlab.fromKmers(Fixtures.quiet().k(33), new long[3], null))
                    .hasMessageContaining("two words");
        }
    }
}
