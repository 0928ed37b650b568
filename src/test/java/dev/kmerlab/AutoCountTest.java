package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AutoCountTest {
    private static final Dna DNA = new Dna(1);
    private static final String GENOME = DNA.bases(40_000);
    private static final List<String> DEEP = reads(GENOME, 70);

    @TempDir
    static Path folder;

    private static List<String> reads(String genome, int depth) {
        return DNA.reads(genome + genome.substring(0, 149), genome.length() * depth / 150, 150);
    }

    private static Path fastq(String name, List<String> reads) throws IOException {
        return Files.writeString(folder.resolve(name + ".fq"), DNA.fastq(reads, Fixtures.UNWRAPPED));
    }

    private static Path at(String name) {
        return folder.resolve(name);
    }

    @BeforeAll
    static void write() throws IOException {
        Files.writeString(at("assembly.fa"), Dna.fasta(List.of(GENOME, GENOME.substring(0, 400)), 80));
        fastq("deep", DEEP);
        fastq("usual", reads(GENOME, 30));
    }

    @Test
    void eachSampleGetsItsOwnCountAndAddKeepsTheRule() throws IOException {
        Run built = Run.kmerlab(
                "cohort",
                "build",
                "-o",
                at("all"),
                "--min-count",
                "auto",
                at("assembly.fa"),
                at("usual.fq"),
                at("deep.fq"));
        long solid;
        try (var deep = Kmerlab.build(Fixtures.quiet(), at("deep.fq").toString())) {
            solid = deep.spectrum().fit().solid();
        }
        assertThat(solid).isGreaterThan(2);
        assertThat(built.err())
                .contains("'assembly': least count 1 (assembly)", "'deep': least count " + solid + " (model")
                .doesNotContain("mixed", "shallow");
        var kept = Naive.keep(Naive.count(DEEP, 31), (_, count) -> count >= solid);
        var genome = Naive.count(List.of(GENOME), 31).keySet();
        try (var cohort = Kmerlab.loadCohort(at("all"))) {
            assertThat(Fixtures.contents(cohort.sample("deep"))).isEqualTo(Naive.once(kept));
            assertThat(Fixtures.contents(cohort.sample("assembly")).keySet()).isEqualTo(genome);
            assertThat(cohort.sample("usual").size()).isBetween(genome.size() - 100L, genome.size() + 100L);
            assertThat(cohort.samples().stringColumn("minCountBasis").asList())
                    .containsExactly("assembly", "model", "model");
        }

        Run.kmerlab("cohort", "build", "-o", at("first"), "--min-count", "auto", at("assembly.fa"), at("usual.fq"))
                .ok();
        Run.kmerlab("cohort", "add", at("first"), "-o", at("added"), at("deep.fq"))
                .ok();
        assertThat(Fixtures.files(at("added"))).isEqualTo(Fixtures.files(at("all")));

        Run.kmerlab("build", "-o", at("auto"), "--min-count", "auto", at("deep.fq"))
                .ok();
        Run.kmerlab("build", "-o", at("fixed"), "--min-count", solid, at("deep.fq"))
                .ok();
        assertThat(Fixtures.files(at("auto"))).isEqualTo(Fixtures.files(at("fixed")));
    }

    @Test
    void aStretchThatIsReadThinlyIsKeptInADeepSample() throws IOException {
        String plasmid = new Dna(77).bases(GENOME.length() / 50);
        var both = new ArrayList<>(reads(GENOME, 150));
        both.addAll(reads(plasmid, 45));
        Run built = Run.kmerlab("build", "-o", at("uneven"), "--min-count", "auto", fastq("uneven", both));
        assertThat(built.err()).contains("(model").doesNotContain("mixed");
        try (var kept = Kmerlab.load(at("uneven"))) {
            assertThat(kept.profile(plasmid.substring(100, plasmid.length() - 100))
                            .counts())
                    .doesNotContain(0);
        }
    }

    @Test
    void genomesAtSeveralDepthsGetTheFallback() throws IOException {
        for (List<Integer> depths : List.of(List.of(5, 30, 60, 90, 120), List.of(8, 80))) {
            var all = depths.stream()
                    .flatMap(depth -> reads(new Dna(depth).bases(20_000), depth).stream())
                    .toList();
            assertThat(Run.kmerlab(
                                    "build",
                                    "-o",
                                    at("of" + depths.size()),
                                    "--min-count",
                                    "auto",
                                    fastq("several", all))
                            .err())
                    .contains("least count 2 (fallback)", "mixed");
        }
    }

    @Test
    void shallowAndMixedSamplesAreNamed() throws IOException {
        var mixed = new ArrayList<>(reads(GENOME, 30));
        var other = new StringBuilder(GENOME);
        for (int at = 50; at < GENOME.length(); at += 100) {
            other.setCharAt(at, other.charAt(at) == 'A' ? 'C' : 'A');
        }
        mixed.addAll(reads(other.toString(), 30));
        String said = Run.kmerlab(
                        "cohort",
                        "build",
                        "-o",
                        at("doubtful"),
                        "--min-count",
                        "auto",
                        fastq("thin", reads(GENOME, 1)),
                        fastq("low", reads(GENOME, 10)),
                        fastq("two", mixed))
                .err();
        assertThat(said)
                .contains("'thin': least count 2 (fallback)")
                .containsPattern("warning: 'thin'.*shallow")
                .containsPattern("warning: 'low'.*shallow")
                .containsPattern("warning: 'two'.*mixed");
    }

    @Test
    void collectionsAreJudgedAsTheirFilesAre() throws IOException {
        try (var usual = Kmerlab.build(Fixtures.quiet(), at("usual.fq").toString());
                var assembly = Kmerlab.build(Fixtures.quiet(), at("assembly.fa").toString());
                var ofSets = Kmerlab.buildCohort(Fixtures.quiet().autoMinCount(), List.of(assembly, usual));
                var ofFiles = Kmerlab.buildCohort(
                        Fixtures.quiet().autoMinCount(), "" + at("assembly.fa"), "" + at("usual.fq"));
                var saved = usual.save(Fixtures.quiet().autoMinCount())) {
            assertThat(Fixtures.files(ofSets.path())).isEqualTo(Fixtures.files(ofFiles.path()));
            assertThat(saved.size()).isEqualTo(ofFiles.sample("usual").size()).isLessThan(usual.size());
        }
    }

    @Test
    void readsWithoutALeastCountAreAdvisedOfIt() {
        assertThat(Run.kmerlab("cohort", "build", "-o", at("raw"), at("usual.fq"))
                        .err())
                .contains("--min-count auto");
        Run.kmerlab("build", "-o", at("bad"), "--min-count", "best", at("usual.fq"))
                .fails(2, "auto");
    }
}
