package dev.kmerlab.bench;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.testing.Run;
import java.util.List;

/** A build on {@code local[2]} against the local path, and the figures for sizing a cluster. */
final class OnSpark {
    static final String SPARK = "env SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS=. SPARK_HOME='" + Run.sparkHome() + "' ";
    static final String OPTIONS = "--spark 'local[2]'";

    /** Has Spark log its events in the folder {@code events}. */
    static final String LOGGED =
            "KMERLAB_SPARK_OPTS='--conf spark.eventLog.enabled=true --conf spark.eventLog.compress=false --conf spark.eventLog.dir=events' ";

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
                    read.replaceFirst("(?s).*sequences?, (\\S+) letters.*", "$1"),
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

    private static long shuffleBytes(Bench bench, Sample sample) {
        bench.shell("rm -rf out* events; mkdir events; " + SPARK + LOGGED + sample.kmerlab("out", OPTIONS));
        return shuffleBytes(bench);
    }

    /** Of the last job that was {@link #LOGGED}. */
    static long shuffleBytes(Bench bench) {
        return bench.shell("grep -rhoP '\"Shuffle Bytes Written\":\\K\\d+' events")
                .lines()
                .mapToLong(Long::parseLong)
                .sum();
    }
}
