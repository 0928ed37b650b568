package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import dev.kmerlab.value.CountRule;
import dev.kmerlab.value.ExportFormat;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real reads, against KMC. */
@StartsProcesses
class KmcAgreementTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void requireKmc() {
        Run.require("KMC", "command -v kmc && command -v kmc_tools");
    }

    private String kmc(String script) {
        return Run.shell(
                        folder,
                        "set -e; exec 3>&1 >&2; " + script
                                + "; kmc_tools -t1 transform out dump -s out.txt; cat out.txt >&3")
                .ok();
    }

    private static String count(int k, int mate, String name) {
        return "kmc -k" + k + " -ci1 -cs1000000 -t2 -m2 $TESTDATA/bee_" + mate + ".fq.gz " + name + " .";
    }

    private static KmerCollection bee(int k, int mate) {
        return Kmerlab.build(Kmerlab.options().k(k), List.of(Fixtures.TESTDATA.resolve("bee_" + mate + ".fq.gz")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 12, 20, 31, 32, 33, 62, 63})
    void sortedDumpsAreTheSame(int k) {
        assertThat(Fixtures.dump(bee(k, 1), true).equals(kmc(count(k, 1, "out"))))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 31, 62})
    void strandedDumpsAreTheSame(int k) {
        var stranded =
                Kmerlab.build(Kmerlab.options().k(k).stranded(true), List.of(Fixtures.TESTDATA.resolve("bee_1.fq.gz")));
        assertThat(Fixtures.dump(stranded, true).equals(kmc(count(k, 1, "out").replace("kmc ", "kmc -b "))))
                .isTrue();
    }

    @Test
    void setOperationsAreTheSame() {
        Run.shell(folder, count(31, 1, "a") + " && " + count(31, 2, "b")).ok();
        List<KmerCollection> pair = List.of(bee(31, 1), bee(31, 2));
        var cases = new LinkedHashMap<String, KmerSet>();
        for (CountRule rule : List.of(CountRule.SUM, CountRule.MIN, CountRule.MAX, CountRule.LEFT, CountRule.RIGHT)) {
            cases.put("union out -oc" + rule, Kmerlab.union(pair, rule));
            cases.put("intersect out -oc" + rule, Kmerlab.intersect(pair, rule));
        }
        cases.put("kmers_subtract out", Kmerlab.subtract(pair));
        cases.put("counters_subtract out", Kmerlab.subtract(pair, CountRule.DIFF));
        cases.forEach((operation, ours) -> assertThat(
                        Fixtures.dump(ours, true).equals(kmc("kmc_tools -t2 simple a b " + operation)))
                .as(operation)
                .isTrue());
    }

    @ParameterizedTest
    @ValueSource(ints = {21, 32, 33, 63})
    void kffGoesBothWays(int k) {
        String expected = kmc(count(k, 1, "out") + "; " + count(k, 1, "theirs").replace("kmc ", "kmc -okff "));
        assertThat(Fixtures.dump(Kmerlab.build(folder.resolve("theirs.kff").toString()), true)
                        .equals(expected))
                .isTrue();
        bee(k, 1).export(folder.resolve("ours.kff"), ExportFormat.KFF);
        assertThat(kmc("rm out.*; mv ours.kff out.kff").equals(expected)).isTrue();
    }
}
