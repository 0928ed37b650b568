package dev.kmerlab.bench;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.testing.Run;
import java.util.List;

/** A build on {@code local[2]} against the local path, and the figures for sizing a cluster. */
final class OnSpark {
    private static final String SPARK =
            "env SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS=. SPARK_HOME='" + Run.sparkHome() + "' ";
    private static final String OPTIONS = "--spark 'local[2]'";

    private OnSpark() {}

    static void run(Bench bench) {
        bench.shell("printf '>r\\n" + "A".repeat(31) + "' > tiny.fa");
        String tiny = SPARK + "kmerlab build " + OPTIONS + " -o out tiny.fa";
        Bench.header(
                "input",
                "local s",
                "Spark s",
                "of which start-up",
                "Spark CPU s, start-up aside",
                "bases",
                "distinct",
                "shuffle bytes");
        for (Sample sample : List.of(Sample.COMMUNITY, Sample.CHR_X)) {
            KmerCollection local = bench.collection(sample);
            List<Bench.Timing> timings = bench.race(
                    List.of(sample.kmerlab("out"), SPARK + sample.kmerlab("out", OPTIONS), tiny),
                    i -> bench.shell(i == 1 ? "diff -r out " + sample.stem() : "true"));
            String read = bench.shell("rm -rf out; " + sample.kmerlab("out") + " 2>&1");
            Bench.Timing spark = timings.get(1);
            Bench.Timing start = timings.get(2);
            Bench.row(
                    sample.file(),
                    timings.getFirst().wall(),
                    spark.wall(),
                    start.wall(),
                    spark.cpu() - start.cpu(),
                    read.replaceFirst("(?s).*sequences, (\\S+) letters.*", "$1"),
                    local.spectrum().distinct(),
                    shuffleBytes(bench, sample));
            if (sample.equals(Sample.COMMUNITY)) {
                bench.atMost(
                        "Spark, start-up aside / local",
                        (spark.wall() - start.wall()) / timings.getFirst().wall(),
                        2);
            }
        }
    }

    /** From Spark's own log of events. */
    private static long shuffleBytes(Bench bench, Sample sample) {
        String logging =
                "KMERLAB_SPARK_OPTS='--conf spark.eventLog.enabled=true --conf spark.eventLog.compress=false --conf spark.eventLog.dir=out.events' ";
        return bench.shell("rm -rf out*; mkdir out.events; " + SPARK + logging + sample.kmerlab("out", OPTIONS)
                        + "; grep -rhoP '\"Shuffle Bytes Written\":\\K\\d+' out.events")
                .lines()
                .mapToLong(Long::parseLong)
                .sum();
    }
}
