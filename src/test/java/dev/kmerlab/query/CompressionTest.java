package dev.kmerlab.query;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.algebra.Expression;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Interval;
import dev.kmerlab.value.Resources;
import dev.kmerlab.value.ScreenRow;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompressionTest {
    private static final Path FIXTURES = Path.of("src/test/resources/promises");
    private static final Pattern RUN = Pattern.compile("A+|C+|G+|T+|.");

    /** Where each run starts, and then the length. */
    private static int[] runs(String sequence) {
        String plain = sequence.toUpperCase(Locale.ROOT).replace('U', 'T');
        return IntStream.concat(RUN.matcher(plain).results().mapToInt(run -> run.start()), IntStream.of(plain.length()))
                .toArray();
    }

    private static String compressed(String sequence) {
        int[] runs = runs(sequence);
        var letters = new StringBuilder();
        Arrays.stream(runs, 0, runs.length - 1).forEach(at -> letters.append(sequence.charAt(at)));
        return letters.toString();
    }

    private static Map<String, Long> count(List<String> sequences, int k) {
        return Naive.count(sequences.stream().map(CompressionTest::compressed).toList(), k);
    }

    private static String doubled(String bases) {
        return bases.replaceAll("(.)", "$1$1");
    }

    @Property(tries = 40, seed = "1")
    void countsAndQueriesAreThoseOfCompressedSequencesWhereverTheyAreCut(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        int k = dna.k();
        List<String> all = dna.awkward(k + 20);
        List<String> counted = all.subList(0, all.size() / 2);
        Map<String, Long> expected = count(counted, k);
        int width = 1 + dna.below(80);
        String text = dna.below(2) == 0 ? Dna.fasta(counted, width) : dna.fastq(counted, width);
        MinimizerScheme scheme = MinimizerScheme.quick(k).withCompressed(true);
        int superKmerM = k > 1 && dna.below(3) == 0 ? scheme.m() : 0;
        var build = new Build(
                new Recipe(scheme), OptionalInt.empty(), superKmerM, 1 + dna.below(dna.below(2) == 0 ? 20 : 900));
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()))) {
            Job job = Fixtures.starved(1 + dna.below(3), 1 << 20, scratch.path());
            try (var built = Fixtures.build(build, job, scratch.path().resolve("out"), text.getBytes(US_ASCII));
                    var stored = StoredCollection.open(built.path())) {
                assertThat(Fixtures.contents(built)).isEqualTo(expected);
                built.verify();
                Input queries = Input.of("queries", Dna.fasta(all, width).getBytes(US_ASCII));
                checkQueries(new Expression.Leaf(stored), expected, all, queries, job, 1 + dna.below(200));
            }
        }
    }

    private static void checkQueries(
            Expression set, Map<String, Long> counts, List<String> sequences, Input input, Job job, int batchBytes) {
        int k = set.k();
        var rows = new ArrayList<ScreenRow>();
        Screen.run(set, input, job, batchBytes, rows::add);
        var regions = new ArrayList<Interval>();
        IntervalScan.run(
                set, new CountRange(1, Long.MAX_VALUE), input, job, batchBytes, IntervalScan.Output.of(regions::add));
        var track = new ArrayList<Interval>();
        IntervalScan.run(set, null, input, job, batchBytes, IntervalScan.Output.of(track::add));
        for (int i = 0; i < sequences.size(); i++) {
            String id = "s" + i;
            String sequence = sequences.get(i);
            List<Long> along = Naive.countsAlong(compressed(sequence), k, counts);
            long found = along.stream().filter(count -> count > 0).count();
            assertThat(rows.get(i))
                    .isEqualTo(new ScreenRow(id, sequence.length(), along.size(), found, Naive.median(along)));

            int[] runs = runs(sequence);
            long[] covered = filled(sequence, id, List.of(), false);
            long[] starting = covered.clone();
            List<String> kmers = Naive.kmersAt(compressed(sequence), k);
            for (int run = 0; run < kmers.size(); run++) {
                if (kmers.get(run) != null) {
                    long count = counts.getOrDefault(Naive.canonical(kmers.get(run)), 0L);
                    Arrays.fill(starting, runs[run], runs[run + 1], count);
                    Arrays.fill(covered, runs[run], runs[count > 0 ? run + k : run], 1);
                }
            }
            assertThat(filled(sequence, id, regions, false)).isEqualTo(covered);
            assertThat(filled(sequence, id, track, true)).isEqualTo(starting);
            assertThat(new Search(set).profileOfWhole(sequence.getBytes(US_ASCII)))
                    .isEqualTo(Arrays.copyOf(starting, Math.max(0, sequence.length() - k + 1)));
        }
    }

    /** For each base -1, or what the interval that holds it says. */
    private static long[] filled(String sequence, String id, List<Interval> intervals, boolean withCounts) {
        long[] bases = new long[sequence.length()];
        Arrays.fill(bases, -1);
        intervals.stream()
                .filter(interval -> interval.id().equals(id))
                .forEach(one -> Arrays.fill(bases, (int) one.start(), (int) one.end(), withCounts ? one.count() : 1));
        return bases;
    }

    @Test
    void queriesIgnoreTheLengthsOfRunsAndTheTwoKindsDoNotMix(@TempDir Path folder) throws IOException {
        var dna = new Dna(2);
        String genome = dna.bases(500);
        String kmer = compressed(genome).substring(100, 131);
        Path fasta = Files.writeString(folder.resolve("a.fa"), ">a\n" + genome + "\n");
        Path reads = Files.writeString(
                folder.resolve("r.fa"), ">in\n" + doubled(genome) + "\n>out\n" + dna.bases(200) + "\n");
        Path runs = folder.resolve("runs");
        Path plain = folder.resolve("plain");
        assertThat(Run.kmerlab("build", "--compress", "-o", runs, fasta).err()).contains("500 letters");
        Run.kmerlab("build", "-o", plain, fasta).ok();
        assertThat(Run.kmerlab("filter", runs, reads, "--min-fraction", 1, "-o", "-")
                        .ok())
                .isEqualTo(">in\n" + doubled(genome) + "\n");
        try (var set = Kmerlab.load(runs);
                var saved = set.whereCount(1, 9).save(Fixtures.quiet().m(11))) {
            assertThat(set.count(doubled(kmer))).isEqualTo(1);
            assertThat(saved.count(doubled(kmer))).isEqualTo(1);
            assertThat(set.profile(doubled(genome)).found()).isEqualTo(set.size());
            assertThat(set.around(List.of(doubled(kmer)), 1).size()).isEqualTo(3);
            assertThatThrownBy(() -> set.count("A".repeat(31))).hasMessageContaining("31 runs");
            assertThatThrownBy(() -> set.windows(fasta.toString(), 100)).hasMessageContaining("compressed");
            set.dump(folder.resolve("runs.tsv"), false, false);
        }
        Run.kmerlab("build", "--compress", "-o", folder.resolve("again"), folder.resolve("runs.tsv"))
                .ok();
        assertThat(Fixtures.files(folder.resolve("again"))).isEqualTo(Fixtures.files(runs));

        Path out = folder.resolve("out");
        Files.writeString(
                folder.resolve("plain.tsv"), Run.kmerlab("dump", plain).ok());
        Run.kmerlab("build", "--compress", "-o", out, folder.resolve("plain.tsv"))
                .fails(1, "has a homopolymer");
        Run.kmerlab("union", "-o", out, runs, plain).fails(1, "compressed");
        Run.kmerlab("compare", runs, plain).fails(1, "compressed");
        Run.kmerlab("mask", runs, fasta, "-o", out).fails(1, "compressed");
        Run.kmerlab("cohort", "build", "-o", out, runs).fails(1, "compressed");
        Run.kmerlab("build", "--compress", "--index", "kmer", "-o", out, fasta).fails(2, "compressed");
        assertThat(out).doesNotExist();
    }

    @Test
    void theFixtureOfFormat3KeepsOpening() throws IOException {
        List<String> input = Files.readAllLines(FIXTURES.resolve("format3/input.fa")).stream()
                .filter(line -> !line.startsWith(">"))
                .toList();
        try (var stored = Kmerlab.load(FIXTURES.resolve("format3/compressed"))) {
            assertThat(stored.stats()).containsEntry("format", 3).containsEntry("compressed", true);
            Map<String, Long> expected = count(input, 31);
            assertThat(Fixtures.contents(stored)).isEqualTo(expected);
            expected.forEach((kmer, count) -> assertThat(stored.count(kmer)).isEqualTo(count));
            stored.verify();
        }
    }
}
