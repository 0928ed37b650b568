package dev.kmerlab.abundance;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.cohort.ColourSet;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.cohort.StoredCohort;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.store.MetadataFile;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.work.Budget;
import dev.kmerlab.work.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The counts that a profile rests on are exact, by every way in which they are found. */
class ReadCounterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"31, 15, false", "31, 17, true", "63, 31, false", "33, 3, false", "9, 5, false"})
    void countsAreThoseOfTheDefinition(int k, int m, boolean stranded) throws IOException {
        var dna = new Dna(k + m);
        String core = dna.bases(k - 6);
        var first = new ArrayList<>(dna.awkward(k));
        IntStream.range(0, 300).forEach(_ -> first.add(dna.bases(8) + core + dna.bases(8)));
        List<List<String>> genomes = List.of(first, first.subList(0, first.size() / 2), dna.awkward(k));
        var reads = new ArrayList<>(dna.reads(dna.bases(500), 20, 100));
        for (int copy = 0; copy < 3; copy++) {
            genomes.stream()
                    .flatMap(List::stream)
                    .filter(piece -> piece.length() > k + 2 && dna.below(3) > 0)
                    .forEach(piece -> reads.add(piece.substring(dna.below(3), piece.length() - dna.below(2))));
        }
        BuildOptions options = Fixtures.quiet().k(k).m(m).stranded(stranded);
        String[] files = new String[genomes.size()];
        for (int i = 0; i < files.length; i++) {
            files[i] = Files.writeString(folder.resolve(i + ".fa"), Dna.fasta(genomes.get(i), 70))
                    .toString();
        }
        Kmerlab.buildCohort(options.to(folder.resolve("c")), files).close();
        Fixtures.of(reads, options.to(folder.resolve("r"))).close();

        var held = genomes.stream().map(own -> Naive.count(own, k, stranded)).toList();
        var counts = Naive.count(reads, k, stranded);
        Map<String, Long> expected = new ConcurrentHashMap<>();
        counts.forEach((kmer, count) -> {
            int[] holders = IntStream.range(0, held.size())
                    .filter(i -> held.get(i).containsKey(kmer))
                    .toArray();
            if (holders.length > 0) {
                expected.merge(Arrays.toString(holders) + CountBins.of(count), 1L, Long::sum);
            }
        });

        byte[] text = Dna.fasta(reads, 60).getBytes(US_ASCII);
        Selection all = Selection.all(StoredCohort.open(folder.resolve("c")));
        try (StoredCollection _ = all.cohort().union();
                var set = StoredCollection.open(folder.resolve("r"), MetadataFile.read(folder.resolve("r")))) {
            // All buckets in memory; some; none; and none, each in parts.
            for (Budget budget : List.of(
                    new Budget(2, 1 << 24, 1 << 26),
                    new Budget(1, 1 << 24, 1 << 14),
                    new Budget(2, 1 << 24, 0),
                    new Budget(2, 1 << 7, 0))) {
                Job job = new Job(budget, folder, folder, new Fixtures.Warnings());
                var counter = new ReadCounter(all, 0, job);
                for (int again = 0; again < 2; again++) {
                    ReadCounter.Result result = counter.count(List.of(Input.of("reads", text)));
                    assertThat(contents(result.shared(), all, job)).isEqualTo(expected);
                    assertThat(result.occurrences())
                            .isEqualTo(
                                    counts.values().stream().mapToLong(n -> n).sum());
                }
            }
            Job job = Fixtures.starved(2, 1 << 24, folder);
            assertThat(contents(SharedKmers.of(all, new Expression.Leaf(set), job), all, job))
                    .isEqualTo(expected);
        }
    }

    @Test
    void aBinStandsForItsCounts() {
        for (long count = 1; count < 1L << 32; count += 1 + count / 50) {
            assertThat(CountBins.of(count)).isLessThan(1 << CountBins.BITS);
            assertThat(Math.abs(CountBins.middle(CountBins.of(count)) - count))
                    .isLessThanOrEqualTo(count < 64 ? 0 : 0.016 * count);
        }
    }

    private static Map<String, Long> contents(SharedKmers shared, Selection all, Job job) {
        Map<String, Long> found = new ConcurrentHashMap<>();
        shared.forEach(job, all::reader, (reader, number, counts) -> {
            ColourSet members = reader.read(number);
            String holders = Arrays.toString(Arrays.copyOf(members.samples, members.size));
            IntStream.range(0, counts.size).forEach(i -> found.put(holders + counts.bins[i], counts.kmers[i]));
        });
        return found;
    }
}
