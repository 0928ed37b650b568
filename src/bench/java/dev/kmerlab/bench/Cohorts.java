package dev.kmerlab.bench;

import dev.kmerlab.Kmerlab;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Hundreds and thousands of strains in one index, against a plain build and against Mash. */
final class Cohorts {
    private Cohorts() {}

    static void run(Bench bench) {
        String strains = Lineages.provide(bench, 400);
        String build = "kmerlab cohort build -t 2 --memory 1g -o %s " + strains + "/samples.tsv";
        List<Bench.Timing> builds = bench.race(
                build.formatted("out"),
                "kmerlab build -t 2 --memory 1g -o out " + strains + "/*.fa",
                "mash triangle -k 31 -p 2 " + strains + "/*.fa");
        bench.shell(build.formatted("strains") + "; kmerlab build -o union " + strains + "/*.fa");
        bench.shell("for strain in " + strains
                + "/*_?0.fa; do sed -n 2p $strain | fold -w 1000 | awk 'NR % 10 == 0 && NR <= 1120'; done"
                + " | awk 'NR <= 4000 { print \">g\" NR; print }' > genes.fa");
        List<Bench.Timing> questions = bench.race(
                "kmerlab cohort compare -t 2 strains",
                "kmerlab cohort search -t 2 strains genes.fa",
                "kmerlab screen -t 2 union genes.fa",
                "kmerlab cohort matrix -t 2 strains --format pyseer --unitigs -o out.gz");
        Bench.header("400 strains", "s", "peak MB");
        List<String> names = List.of(
                "cohort build",
                "plain build",
                "mash triangle",
                "cohort compare",
                "cohort search",
                "screen",
                "matrix for pyseer");
        List<Bench.Timing> all =
                Stream.concat(builds.stream(), questions.stream()).toList();
        IntStream.range(0, names.size())
                .forEach(i ->
                        Bench.row(names.get(i), all.get(i).wall(), all.get(i).peak()));
        try (var cohort = Kmerlab.loadCohort(bench.work.resolve("strains"))) {
            System.out.println("\n" + cohort);
            bench.atMost("bits a k-mer", ((Number) cohort.stats().get("bits_per_kmer")).doubleValue(), 20);
        }
        bench.atMost("time / a plain build's", all.get(0).wall() / all.get(1).wall(), 2);
        bench.atMost("peak MB", all.get(0).peak(), 1024);
        bench.atLeast(
                "build and all pairs: speed / Mash's",
                all.get(2).wall() / (all.get(0).wall() + all.get(3).wall()),
                1);
        bench.atMost("search: time / screen's", all.get(4).wall() / all.get(5).wall(), 2);
    }

    static void scale(Bench bench) {
        String build = "sh -c 'ulimit -n 256; exec kmerlab cohort build -t 2 --memory 2g -o out %s/samples.tsv'";
        List<Bench.Timing> timings = bench.race(
                build.formatted(Lineages.provide(bench, 400)), build.formatted(Lineages.provide(bench, 4000)));
        Bench.header("strains", "s", "peak MB");
        Bench.row(400L, timings.getFirst().wall(), timings.getFirst().peak());
        Bench.row(4000L, timings.getLast().wall(), timings.getLast().peak());
        bench.atMost(
                "time of ten times the strains",
                timings.getLast().wall() / timings.getFirst().wall(),
                11);
        bench.atMost("peak MB", timings.getLast().peak(), 2048);
    }
}
