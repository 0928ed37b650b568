package dev.kmerlab.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the process, in the surroundings that users have. */
@StartsProcesses
class ProcessTest {
    private static final String DWV = "distinct\t8296\n";

    @TempDir
    Path folder;

    private Run shell(String script) {
        return Run.shell(folder, "set -e; " + script);
    }

    @Test
    void itStartsThroughALinkAndOpensAnyNameInAnAsciiLocale() {
        assertThat(shell(
                                "ln -s \"$(command -v kmerlab)\" link; export LC_ALL=C; name=$(printf 'mes donn\\303\\251es');"
                                        + " cp $TESTDATA/dwv.fa.gz \"$name\"; ./link build -o \"$name.kmers\" \"$name\"; ./link stats \"$name.kmers\"")
                        .ok())
                .contains(DWV);
    }

    @Test
    void pipesOfEveryKindAreRead() {
        assertThat(shell("""
                        slowly() { zcat $TESTDATA/dwv.fa.gz | head -n 50 | gzip; sleep 1.5; zcat $TESTDATA/dwv.fa.gz | tail -n +51 | gzip; }
                        mkfifo named; slowly > named &
                        slowly | kmerlab build --min-count 3 -o out - named <(slowly)
                        kmerlab stats out""").ok()).contains(DWV);
    }

    @Test
    void whatAUserMightMissIsWarnedOf() {
        Run run = shell("""
                kmerlab build -m 21 -o out $TESTDATA/dwv.fa.gz $TESTDATA/d*.gz
                kmerlab -e 'load("out").top(100)' > top""");
        assertThat(run.err()).contains("dwv.fa.gz: is named more than once", "as in Jellyfish", "only a screenful");
    }

    @Test
    void headEndsOutputNamedByADashQuietly() {
        assertThat(shell("""
                kmerlab build -o out $TESTDATA/bee_1.fq.gz 2> log
                kmerlab filter out $TESTDATA/bee_1.fq.gz -o - | head -c 1""")).isEqualTo(new Run(0, "@", ""));
    }

    @Test
    void aCheckedExceptionOfACallbackReachesTheCaller() {
        assertThat(shell("""
                kmerlab -e 'class Fails implements java.util.function.Consumer { void accept(row) { throw new IOException("mine") } }
                try { build(args[0]).screen([args[0]], new Fails()) } catch (IOException e) { println e.message }' $TESTDATA/dwv.fa.gz""").ok()).isEqualTo("mine\n");
    }

    /** Together they have more files than Linux usually lets a process map. */
    @Test
    void collectionsThatAreNeverClosedDoNotUseUpTheMappings() {
        assertThat(shell("""
                kmerlab build -p 10 -o out $TESTDATA/dwv.fa.gz
                kmerlab -e 'kept = load("out"); println((1..70).sum { load("out").size() }); println((kept & kept).size())'""").ok()).isEqualTo(70 * 8296 + "\n8296\n");
    }

    @Test
    void headEndsACommandQuietly() {
        Run run = shell(
                "kmerlab build -o out $TESTDATA/bee_1.fq.gz 2>/dev/null; kmerlab dump out | head -n 1; kmerlab -e 'while (true) println 1' | head -n 1");
        assertThat(run.ok().lines()).hasSize(2);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void fewFileDescriptorsSuffice() throws IOException {
        var dna = new Dna(31);
        List<String> sequences =
                Stream.generate(() -> dna.bases(40)).limit(5000).toList();
        for (int i = 0; i < sequences.size(); i++) {
            Files.write(folder.resolve(i + ".fa.gz"), Fixtures.gzip((">r\n" + sequences.get(i)).getBytes(US_ASCII)));
        }
        Run run = shell("""
                ulimit -n 256
                kmerlab build -p 10 -t 64 --memory 4g -o out *.fa.gz
                kmerlab -e 'all = (0..<500).collect { build("${it}.fa.gz") }; println union(all).size(); println compare(all).shared(499, 499)'""");
        assertThat(run.ok())
                .isEqualTo(Naive.count(sequences.subList(0, 500), 31).size() + "\n10\n");
        assertThat(Fixtures.contents(Kmerlab.load(folder.resolve("out")))).isEqualTo(Naive.count(sequences, 31));
    }

    @Test
    void theBudgetHoldsForTheWholeProcessWithManyThreadsAndSkew() throws IOException {
        Run.require("GNU time", "/usr/bin/time -f %M true");
        Files.writeString(folder.resolve("genome.fa"), ">g\n" + new Dna(32).bases(20_000_000) + "\n");
        String reads = "{ cat genome.fa; (yes $'>a\\n" + "A".repeat(130) + "' || true) | head -n 6000000; }";
        shell(reads + " | /usr/bin/time -o peak -f %M kmerlab build -t 64 --memory 256m -o out -")
                .ok();
        assertThat(Long.parseLong(Files.readString(folder.resolve("peak")).strip()))
                .isLessThan(256 << 10);
        assertThat(Kmerlab.load(folder.resolve("out")).count("A".repeat(31))).isEqualTo(300_000_000);
    }

    /** Its output is several times the budget, and all of it passes through the heap. */
    @Test
    void theBudgetHoldsForADump() throws IOException {
        Run.require("GNU time", "/usr/bin/time -f %M true");
        long bytes = Fixtures.of(
                        List.of(new Dna(33).bases(15_000_000)), Fixtures.quiet().to(folder.resolve("out")))
                .bytes();
        assertThat(shell("/usr/bin/time -o peak -f %M kmerlab dump --memory 256m out | wc -l")
                        .ok())
                .isEqualTo("14999970\n");
        assertThat(1024
                        * Long.parseLong(
                                Files.readString(folder.resolve("peak")).strip()))
                .isLessThan((256 << 20) + bytes);
    }

    @Test
    void librariesLoadOnlyWhenUsed() throws IOException {
        String logging = "KMERLAB_NO_CACHE=1 KMERLAB_JAVA_OPTS=-Xlog:class+init:file=log kmerlab ";
        String[] heavy = {
            "org/python/", "jdk/jshell/", "tech/tablesaw/io", "org/apache/pdfbox/", "org/jline/", "org/zeromq/"
        };
        shell(logging + "build -o out $TESTDATA/dwv.fa.gz").ok();
        assertThat(Files.readString(folder.resolve("log")))
                .contains("dev/kmerlab/count/")
                .doesNotContain(heavy)
                .doesNotContain("groovy/");
        assertThat(shell(logging + "-e \"load('out').size()\"").ok()).isEqualTo("8296\n");
        assertThat(Files.readString(folder.resolve("log"))).contains("groovy/").doesNotContain(heavy);
    }
}
