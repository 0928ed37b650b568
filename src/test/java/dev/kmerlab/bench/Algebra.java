package dev.kmerlab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.KmerSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleSupplier;

/** Set operations and the read filter, against {@code kmc_tools}. */
final class Algebra {
    private Algebra() {}

    static void run(Bench bench) {
        for (Sample sample : List.of(Sample.COMMUNITY, Sample.ISOLATE, Sample.CHR_X)) {
            bench.collection(sample).close();
            bench.shell(sample.kmc(sample.stem() + ".kmc"));
        }
        Bench.header("work", "kmerlab s", "kmc_tools s");
        combine(bench, "intersect", Sample.ISOLATE, KmerSet::intersect);
        combine(bench, "union", Sample.CHR_X, KmerSet::union);

        // kmc_tools takes minutes for this, so it runs once.
        double ours = bench.race("kmerlab filter -t 2 community " + Sample.ISOLATE.path() + " --min-hits 100 -o out.fq")
                .getFirst()
                .wall();
        double theirs = bench.time(
                        "kmc_tools -hp -t2 filter community.kmc " + Sample.ISOLATE.path() + " -ci100 out.kmc.fq")
                .wall();
        assertThat(bench.shell("awk 'NR % 4 == 2' out.fq | sort | cksum"))
                .isEqualTo(bench.shell("awk 'NR % 4 == 2' out.kmc.fq | sort | cksum"));
        Bench.row("filter isolate.fq against community", ours, theirs);
        bench.atLeast("filter: speed / kmc_tools'", theirs / ours, 20);
    }

    private static void combine(Bench bench, String operation, Sample other, BinaryOperator<KmerSet> lazy) {
        String name = operation + " of community and " + other.stem();
        List<Bench.Timing> timings = bench.race(
                "kmerlab " + operation + " -t 2 -o out community " + other.stem(),
                "kmc_tools -hp -t2 simple community.kmc " + other.stem() + ".kmc " + operation + " out");
        long size = Long.parseLong(bench.shell("kmc_tools info out | awk '/^total k-mers/ {print $NF}'")
                .strip());
        double theirs = timings.getLast().wall();
        Bench.row(name + ", written", timings.getFirst().wall(), theirs);
        bench.atLeast(
                operation + ", written: speed / kmc_tools'",
                theirs / timings.getFirst().wall(),
                1);

        KmerSet a = bench.collection(Sample.COMMUNITY);
        KmerSet b = bench.collection(other);
        DoubleSupplier counting = () -> {
            long start = System.nanoTime();
            assertThat(lazy.apply(a, b).size()).isEqualTo(size);
            return (System.nanoTime() - start) / 1e9;
        };
        var _ = counting.getAsDouble();
        double seconds = bench.median(counting);
        Bench.row("its size alone, in a running JVM", seconds, "");
        bench.atLeast(operation + ", size alone: speed / kmc_tools'", theirs / seconds, 3);
    }
}
