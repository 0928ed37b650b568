package dev.kmerlab.bench;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Polyploids;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** SNPs beside SKA, and smudges. */
final class Sites {
    /** Of SKA's time, the share after which it gets no more strains. The rest is for its distances. */
    private static final double FOR_SPLITTING = 0.5;

    private static final int MOST_PALINDROMES = 3;
    private static final int GENOME_BASES = 20_000_000;
    private static final int COPY_COVERAGE = 15;
    private static final int READ = 150;

    private Sites() {}

    static void snps(Bench bench) {
        String strains = Lineages.provide(bench, 400);
        String build = "kmerlab cohort build -t 2 --memory 1g -o %s " + strains + "/samples.tsv";
        bench.shell("[ -e strains ] || " + build.formatted("strains"));
        List<Bench.Timing> timings = bench.race(build.formatted("out"), "kmerlab cohort snps -t 2 --memory 1g strains");
        Bench.header("400 strains", "s", "peak MB");
        row("cohort build", timings.getFirst());
        row("cohort snps", timings.getLast());
        bench.atMost(
                "snps: time / the build's",
                timings.getLast().wall() / timings.getFirst().wall(),
                1);
        bench.atMost("peak MB", timings.getLast().peak(), 1024);
        if (bench.has("ska")) {
            besideSka(bench, strains);
        }
    }

    /** SKA has one thread, so it splits two strains at a time, for as long as {@code SKA_SECONDS} allows. */
    private static void besideSka(Bench bench, String strains) {
        double limit = Double.parseDouble(requireNonNullElse(System.getenv("SKA_SECONDS"), "600"));
        List<String> all = bench.shell("tail -n +2 " + strains + "/samples.tsv | cut -f 1")
                .lines()
                .toList();
        int taken = 0;
        double seconds = 0;
        for (; taken < all.size() && (taken == 0 || seconds < FOR_SPLITTING * limit); taken += 2) {
            seconds += bench.time("sh -c 'printf \"%%s\\n\" %s %s | xargs -P 2 -I @ ska fasta -o @ %s/@.fa'"
                            .formatted(all.get(taken), all.get(taken + 1), strains))
                    .wall();
        }
        List<String> names = all.subList(0, taken);
        Bench.Timing distances = bench.time("ska distance -o ska " + String.join(".skf ", names) + ".skf");
        String files = names.stream().map(name -> strains + "/" + name + ".fa").collect(Collectors.joining(" "));
        Bench.Timing ours = bench.race(
                        "sh -c 'kmerlab cohort build -t 2 -o out " + files + " && kmerlab cohort snps -t 2 out > snps'")
                .getFirst();
        Bench.header(taken + " strains, from FASTA to distances", "s", "peak MB");
        Bench.row("SKA", seconds + distances.wall(), distances.peak());
        row("kmerlab", ours);
        bench.atLeast("speed / SKA's", (seconds + distances.wall()) / ours.wall(), 5);
        // SKA also counts the SNPs between flanks that are their own reverse complement, which have no strand.
        List<Long> surplus = bench.shell("paste snps ska.distances.tsv | awk -F '\\t' 'NR > 1 {"
                        + " print $1 == $5 && $2 == $6 ? $11 - $3 : -1 }'; rm *.skf")
                .lines()
                .map(Long::valueOf)
                .toList();
        System.out.printf(
                "%n%d of %d pairs have SKA's distance, and SKA has at most %d more%n",
                Collections.frequency(surplus, 0L), surplus.size(), Collections.max(surplus));
        assertThat(surplus).allMatch(more -> more >= 0 && more <= MOST_PALINDROMES);
    }

    static void scale(Bench bench) {
        bench.shell("[ -e thousands ] || kmerlab cohort build -t 2 --memory 2g -o thousands "
                + Lineages.provide(bench, 4000) + "/samples.tsv");
        Bench.Timing timing = bench.time("sh -c 'exec kmerlab cohort snps -t 2 --memory 2g thousands > /dev/null'");
        Bench.header("4,000 strains", "s", "peak MB");
        row("cohort snps", timing);
        bench.atMost("peak MB", timing.peak(), 2048);
    }

    /** Each genome is made from a stretch of the human X chromosome, and so has real repeats. */
    static void smudges(Bench bench) {
        String genome =
                bench.shell("grep -v '>' \"$DATA\"/chrX.fa | tr -dc ACGTacgt | tr acgt ACGT | tail -c " + GENOME_BASES);
        String build = "kmerlab build -t 2 --memory 1g --min-count 2 --overwrite -o polyploid polyploid.fa";
        Bench.header("genome", "build: s", "smudges: s", "peak MB", "its share");
        for (String pattern : List.of("AB", "AAB", "AAAB", "AABB")) {
            simulate(bench, genome, pattern);
            List<Bench.Timing> timings =
                    bench.race(build, "sh -c 'exec kmerlab smudges -t 2 --memory 1g polyploid > smudges'");
            List<String> largest = List.of(bench.shell("sed -n 2p smudges").split("\t"));
            assertThat(largest.getFirst()).isEqualTo(pattern);
            Bench.Timing smudges = timings.getLast();
            Bench.row(
                    pattern, timings.getFirst().wall(), smudges.wall(), smudges.peak(), Double.valueOf(largest.get(2)));
            bench.atMost(
                    pattern + ": time / the build's",
                    smudges.wall() / timings.getFirst().wall(),
                    1);
            bench.atMost(pattern + ": peak MB", smudges.peak(), 1024);
        }
    }

    private static void simulate(Bench bench, String genome, String pattern) {
        var dna = new Dna(pattern.hashCode());
        try (Writer out = Files.newBufferedWriter(bench.work.resolve("polyploid.fa"))) {
            for (String haplotype : Polyploids.haplotypes(genome, pattern, dna)) {
                for (int round = 0; round < COPY_COVERAGE; round++) {
                    for (String read : dna.reads(haplotype, haplotype.length() / (READ - 30), READ)) {
                        out.append(">r\n").append(read).append('\n');
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void row(String name, Bench.Timing timing) {
        Bench.row(name, timing.wall(), timing.peak());
    }
}
