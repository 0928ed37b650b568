package dev.kmerlab.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Spark, through the launcher, against the local path. */
class SparkTest {
    private static final Path HOME = Run.sparkHome();
    private static final String CLUSTER = "local-cluster[2,1,1024]";
    private static final String SMALL_SPLITS = "--conf spark.kmerlab.splitBytes=";

    @TempDir
    Path folder;

    private ProcessBuilder withSpark(String options, String script) {
        ProcessBuilder builder = Run.process(folder, "bash", "-ec", script);
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        folder.resolve("spark").toString(),
                        "KMERLAB_SPARK_OPTS",
                        "--conf spark.ui.enabled=false " + options));
        return builder;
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

        Process job = withSpark(
                        SMALL_SPLITS + "1m", "KMERLAB_SPARK_LOG=1 " + build + "cluster --spark '" + CLUSTER + "'")
                .redirectErrorStream(true)
                .start();
        var log = new ArrayList<String>();
        // Once the second job has written a partition, the executor has both shuffle output and files to lose.
        Pattern written = Pattern.compile("Finished task .*\\(executor \\d\\) \\(3/32\\)");
        job.inputReader(UTF_8)
                .lines()
                .peek(log::add)
                .filter(written.asPredicate())
                .forEach(_ -> job.descendants()
                        .filter(SparkTest::isExecutor)
                        .findFirst()
                        .ifPresent(ProcessHandle::destroyForcibly));
        assertThat(job.waitFor()).as(String.join("\n", log)).isZero();
        assertThat(log).anyMatch(line -> line.contains("Lost executor"));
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
        String mount = "--conf spark.hadoop.fs.viewfs.mounttable.test.link./far="
                + folder.resolve("far").toUri();
        Run.of(withSpark(mount, """
                kmerlab build -o far/a -p 3 reads.fq $TESTDATA/bee_1.fq.gz
                kmerlab build -o far/b $TESTDATA/bee_2.fq.gz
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

    /** Wrapped qualities that look like records mislead the splitting, which must be noticed. */
    @Test
    void aWrongSplitChangesNothingAndABadFileIsNamed() throws IOException {
        var dna = new Dna(41);
        Files.writeString(folder.resolve("wrapped.fq"), dna.fastq(dna.reads(dna.bases(9000), 1000, 200), 20));
        Run.of(withSpark(SMALL_SPLITS + "40k", """
                kmerlab build -k 21 -o local wrapped.fq
                kmerlab -e "build('wrapped.fq', k: 21, spark: 'local[2]', to: 'split')"
                """)).ok();
        assertSame("local", "split");
        Run.of(withSpark(
                        SMALL_SPLITS + "200k",
                        "head -c -9 wrapped.fq > cut.fq; kmerlab build --spark 'local[2]' -o none cut.fq"))
                .fails(1, "cut.fq, line 22000", "cut short");
        assertThat(folder.resolve("none")).doesNotExist();
    }

    @Test
    void withoutSparkItSaysWhatToDo() {
        Run.shell(folder, "SPARK_HOME= kmerlab build --spark yarn -o none $TESTDATA/dwv.fa.gz")
                .fails(1, "SPARK_HOME is not set", "unpack Spark");
    }
}
