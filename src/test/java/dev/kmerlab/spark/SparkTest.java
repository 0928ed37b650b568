package dev.kmerlab.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Cluster;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Spark, through the launcher, against the local path. */
@StartsProcesses
class SparkTest {
    private static final String CLUSTER = "local-cluster[2,1,1024]";
    private static final String SMALL_SPLITS = "--conf spark.kmerlab.splitBytes=";

    @TempDir
    Path folder;

    private ProcessBuilder withSpark(String options, String script) {
        return SparkShell.of(folder, options, script);
    }

    private String mount() {
        return "--conf spark.hadoop.fs.viewfs.mounttable.test.link./far="
                + folder.resolve("far").toUri();
    }

    private void assertSame(String local, String onSpark) throws IOException {
        assertThat(Fixtures.files(folder.resolve(onSpark)).equals(Fixtures.files(folder.resolve(local))))
                .as(onSpark + " equals " + local)
                .isTrue();
        assertThat(Fixtures.names(folder)).noneMatch(name -> name.startsWith(".kmerlab"));
    }

    private void writeReads(int count) throws IOException {
        var dna = new Dna(40);
        Files.writeString(
                folder.resolve("reads.fq"),
                dna.fastq(dna.reads(dna.bases(10 * count), count, 150), Fixtures.UNWRAPPED));
    }

    @Test
    void twoExecutorsGiveTheSameBytesThoughOneIsKilled() throws Exception {
        writeReads(60_000);
        Files.writeString(
                folder.resolve("genomes.fa"),
                Dna.fasta(
                        Stream.generate(() -> "ACGTTGCAAT".repeat(30_000))
                                .limit(9)
                                .toList(),
                        60));
        String build = "kmerlab build -p 5 --min-count 2 --entropy 0.5 reads.fq genomes.fa $TESTDATA/bee_1.fq.gz -o ";
        Run.shell(folder, build + "local").ok();

        // Once the second job has written a partition, the executor has both shuffle output and files to lose.
        Pattern written = Pattern.compile("Finished task .*\\(executor \\d\\) \\(3/32\\)");
        Run run = Run.of(
                withSpark(SMALL_SPLITS + "1m", "KMERLAB_SPARK_LOG=1 " + build + "cluster --spark '" + CLUSTER + "'"),
                (job, line) -> {
                    if (written.matcher(line).find()) {
                        job.descendants()
                                .filter(SparkTest::isExecutor)
                                .findFirst()
                                .ifPresent(ProcessHandle::destroyForcibly);
                    }
                });
        run.ok();
        assertThat(run.err()).contains("Lost executor");
        assertSame("local", "cluster");
    }

    private static boolean isExecutor(ProcessHandle process) {
        // From the system, since the JDK cuts a long command line short.
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"), ISO_8859_1)
                    .contains("CoarseGrainedExecutorBackend");
        } catch (IOException _) {
            return false;
        }
    }

    @Test
    void setOperationsFromAScriptAndOnAnotherFileSystem() throws IOException {
        writeReads(5000);
        Files.createDirectory(folder.resolve("far"));
        Run.of(withSpark(mount(), """
                kmerlab build -o far/a -p 3 reads.fq $TESTDATA/bee_1.fq.gz
                kmerlab build -o far/b --index kmer $TESTDATA/bee_2.fq.gz
                kmerlab union -o union -p 2 far/a far/b
                kmerlab subtract -o subtract --counts diff far/a far/b
                cp -r far/b far/union
                kmerlab union --spark 'local[2]' -p 2 --overwrite -o viewfs://test/far/union viewfs://test/far/a viewfs://test/far/b
                rm far/union/.*.crc
                kmerlab -e "assert subtract(load('far/a'), 'far/b', counts: 'diff', spark: 'local[2]', to: 'far/subtract').size() > 0"
                """)).ok();
        assertSame("union", "far/union");
        assertSame("subtract", "far/subtract");
        assertThat(Fixtures.names(folder.resolve("far"))).containsExactly("a", "b", "subtract", "union");
    }

    @Test
    void aCohortHasTheBytesOfALocalOne() throws IOException {
        writeReads(2000);
        Files.createDirectory(folder.resolve("far"));
        Files.writeString(folder.resolve("short.fa"), ">a\nACGT\n");
        Run run = Run.of(withSpark(mount() + " " + SMALL_SPLITS + "100k", """
                head -4000 reads.fq > half.fq; cp $TESTDATA/bee_[12].fq.gz .
                printf '%s\\n' sample,file,site all,reads.fq,x bee,bee_1.fq.gz,y half,half.fq, bee,bee_2.fq.gz,y none,short.fa,z > sheet.csv
                kmerlab cohort build -k 40 --mode count --min-count auto --entropy 0.7 -o local sheet.csv 2> local.log
                kmerlab cohort build -k 40 --mode count --min-count auto --entropy 0.7 -o viewfs://test/far/out --spark 'local[2]' sheet.csv
                rm far/out/.*.crc
                kmerlab cohort build -o presence reads.fq half.fq short.fa 2> local.log
                kmerlab cohort build -o near --spark 'local[2]' reads.fq half.fq short.fa 2>&1
                """));
        assertThat(run.ok()).containsOnlyOnce("with all their errors").containsOnlyOnce("'short' has no k-mers");
        assertSame("local", "far/out");
        assertSame("presence", "near");

        Cluster cluster = Kmerlab.spark("local");
        assertThatThrownBy(() -> cluster.buildCohort(
                        Fixtures.quiet(), "none", List.of("src/test/resources/promises/format2/count")))
                .hasMessageContaining("build one of collections locally");
        assertThatThrownBy(() -> cluster.buildCohort(Fixtures.quiet(), "none", List.of("viewfs://test/far/a.fa")))
                .hasMessageContaining("paths that every machine sees");
    }

    @Test
    void qualityCompressionAndAnAutomaticCountReachTheExecutors() throws IOException {
        Run run = Run.of(withSpark(SMALL_SPLITS + "300k", """
                zcat $TESTDATA/bee_1.fq.gz > bee.fq
                kmerlab build --compress --min-quality 20 --min-count auto -o local bee.fq 2> local.log
                kmerlab build --compress --min-quality 20 --min-count auto -o cluster --spark 'local[2]' bee.fq
                """));
        run.ok();
        assertThat(run.err()).containsOnlyOnce("note: the input: least count");
        assertSame("local", "cluster");
    }

    /** Wrapped qualities that look like records mislead the splitting, which must be noticed. */
    @Test
    void aWrongSplitChangesNothingAndABadFileIsNamed() throws IOException {
        var dna = new Dna(41);
        Files.writeString(folder.resolve("wrapped.fq"), dna.fastq(dna.reads(dna.bases(9000), 1000, 200), 20));
        Run.of(withSpark(SMALL_SPLITS + "40k", """
                kmerlab build -k 52 --stranded -o local wrapped.fq
                kmerlab -e "build('wrapped.fq', k: 52, stranded: true, spark: 'local[2]', to: 'split')"
                """)).ok();
        assertSame("local", "split");
        Run.of(withSpark(
                        SMALL_SPLITS + "200k",
                        "head -c -9 wrapped.fq > cut.fq; kmerlab build --spark 'local[2]' -o none cut.fq"))
                .fails(1, "cut.fq, line 22000", "cut short");
        assertThat(folder.resolve("none")).doesNotExist();
    }

    @Test
    void aSpeculativeAttemptGivesTheSameBytesAndACancelledCallEndsItsJob() throws IOException {
        writeReads(2000);
        Run run = withSubmit("", "submit \"$@\"", """
                kmerlab build -p 2 -o local reads.fq
                export JAVA_HOME=$(kmerlab --print-jdk); jar=$(kmerlab --print-spark-jar)
                SPARK_DIST_CLASSPATH=$jar:$TEST_CLASSES home/bin/spark-submit --class dev.kmerlab.spark.TwoHosts "$jar"
                """);
        assertThat(run.ok().lines())
                .containsExactly("a speculative attempt won: true", "the call was cancelled", "jobs still running: 0");
        assertSame("local", "raced/out");
        assertThat(Fixtures.names(folder.resolve("raced"))).containsExactly("out", "stalled");
        assertThat(Fixtures.names(folder.resolve("cancelled"))).containsExactly("stalled");
    }

    @Test
    void aStandaloneWorkerRunsTheDriverWithTheUsersOptions() throws IOException {
        withSubmit("", "submit \"$@\"", """
                kmerlab build -o local $TESTDATA/dwv.fa.gz
                export JAVA_HOME=$(kmerlab --print-jdk)
                KMERLAB_SPARK_OPTS+=" --deploy-mode cluster --driver-java-options \\"$SPARK_JVM -Dspark.app.name=mine\\""
                SPARK_DIST_CLASSPATH=$TEST_CLASSES home/bin/spark-submit --class dev.kmerlab.spark.OneWorker \\
                  "$(kmerlab --print-spark-jar)" 'kmerlab build --spark $CLUSTER -o $PWD/far $TESTDATA/dwv.fa.gz'
                grep -q 'Submitted application: mine' spark/worker/driver-*/stderr
                """).ok();
        assertSame("local", "far");
    }

    @Test
    void aDriverThatFailedOnAWorkerIsNotSaidToBeRunning() throws IOException {
        withSubmit(
                        "",
                        "echo 'INFO ClientEndpoint: State of driver driver-7-0000 is FAILED, exiting spark-submit JVM.'",
                        "kmerlab build --spark yarn -o out $TESTDATA/dwv.fa.gz")
                .fails(1, "driver-7-0000 has ended as FAILED", "stderr");
    }

    @Test
    void aSignalStopsTheDriverAndLeavesTheOldCollection() throws IOException {
        String stalling = "--conf " + StallingFileSystem.SETTING + "=" + StallingFileSystem.class.getName();
        assertThat(Run.of(withSpark(stalling, """
                                kmerlab build -o old $TESTDATA/dwv.fa.gz; mkdir cancelled; cp -r old cancelled/out
                                export SPARK_DIST_CLASSPATH=$TEST_CLASSES
                                kmerlab build --spark local -p 1 --overwrite -o stalling://$PWD/cancelled/out $TESTDATA/vdv1.fa.gz &
                                until [ -e cancelled/stalled ]; do kill -0 $!; sleep 0.05; done
                                driver=$(cat /proc/$!/task/*/children); kill $!; wait $! || echo $?
                                test -n "$driver"; ! kill -0 $driver""")).ok()).isEqualTo("143\n");
        assertSame("old", "cancelled/out");
        assertThat(Fixtures.names(folder.resolve("cancelled"))).containsExactly("out", "stalled");
    }

    /** Makes this the spark-submit of the script that follows. It has the real one's command as {@code submit}. */
    private Run withSubmit(String options, String standIn, String script) throws IOException {
        Path home = Files.createDirectories(folder.resolve("home/bin")).getParent();
        Files.createDirectory(home.resolve("jars"));
        Path submit = Files.writeString(home.resolve("bin/spark-submit"), """
                #!/bin/bash
                submit() {
                  export SPARK_HOME=$REAL_HOME
                  mapfile -d '' -s 1 words < <("$JAVA_HOME/bin/java" -cp "$SPARK_HOME/jars/*" \\
                    org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
                  exec "${words[0]#?}" "${words[@]:1}"
                }
                """ + standIn);
        assertThat(submit.toFile().setExecutable(true)).isTrue();
        return Run.of(withSpark(options, "export REAL_HOME=$SPARK_HOME SPARK_HOME=$PWD/home\n" + script));
    }

    @Test
    void aSubmissionThatEndsBeforeItsJobIsNoSuccess() throws IOException {
        Run run = withSubmit("", "echo \"$@\"; printf 'kmerlab-published\\t0123456789abcdef\\n'", """
                kmerlab build -o out $TESTDATA/dwv.fa.gz; touch .kmerlab-receipt-0123456789abcdef
                kmerlab build --spark yarn --overwrite -o out $TESTDATA/vdv1.fa.gz 2>&1 || echo status $?
                kmerlab -e "union(['out', 'out'], spark: 'yarn', to: 'far://away/out')" 2>&1 || echo status $?""");
        assertThat(run.ok())
                .containsSubsequence("out: spark-submit has ended", "status 1", "far://away/out: spark-", "status 1")
                .doesNotContain("distinct");
    }

    /** As on YARN in cluster mode, spark-submit waits for a driver that has neither its environment nor its output. */
    @Test
    void aDriverThatIsNotHeardProvesItsWorkByAFile() throws IOException {
        Files.createDirectory(folder.resolve("far"));
        withSubmit(mount(), """
                [[ $* == *'--deploy-mode client'* ]] || { unset KMERLAB_SUBMITTED; exec > /dev/null 2>&1; }
                submit "$@"
                """, """
                kmerlab build -o local $TESTDATA/dwv.fa.gz
                kmerlab build --spark local -o near $TESTDATA/dwv.fa.gz
                kmerlab build --spark local -o viewfs://test/far/out $TESTDATA/dwv.fa.gz
                rm far/out/.*.crc""").ok();
        assertSame("local", "near");
        assertSame("local", "far/out");
        assertThat(Fixtures.names(folder.resolve("far"))).containsExactly("out");
    }

    @Test
    void withoutSparkItSaysWhatToDo() {
        Run.shell(folder, "SPARK_HOME= kmerlab build --spark yarn -o none $TESTDATA/dwv.fa.gz")
                .fails(1, "SPARK_HOME is not set", "unpack Spark");
    }
}
