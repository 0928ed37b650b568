package dev.kmerlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Natural mistakes, and answers that could be misread, get a word on standard error. */
class MistakesTest {
    private static final Dna DNA = new Dna(81);
    private static final String GENOME = DNA.bases(3000);

    @TempDir
    static Path folder;

    static Path genome;
    static Path reads;
    static Path counted;
    static Path cohort;

    @BeforeAll
    static void makeFiles() throws IOException {
        genome = Files.writeString(folder.resolve("genome.fa"), ">g\n" + GENOME + "\n");
        reads = Files.writeString(
                folder.resolve("reads.fq"), DNA.fastq(DNA.reads(GENOME, 600, 100), Fixtures.UNWRAPPED));
        counted = folder.resolve("reads.kmers");
        cohort = folder.resolve("a.cohort");
        Run.kmerlab("build", "-o", counted, reads).ok();
        Run.kmerlab("cohort", "build", "-o", cohort, genome).ok();
    }

    @Test
    void aSearchSaysWhichMissingRowsAreNoAbsence() throws IOException {
        String queries = ">primer\n" + GENOME.substring(0, 22) + "\n>half\n" + GENOME.substring(0, 500) + DNA.bases(500)
                + "\n>absent\n" + DNA.bases(500) + "\n>whole\n" + GENOME + "\n";
        Run run = Run.kmerlab("cohort", "search", cohort, Files.writeString(folder.resolve("genes.fa"), queries));
        assertThat(run.ok().lines().skip(1)).containsExactly("whole\tgenome\t2970\t2970\t1");
        assertThat(run.err()).contains("no 31 bases in a row were not searched: 1", "or another allele: 1;");
        assertThat(Run.kmerlab("cohort", "search", cohort, genome).err()).isEmpty();
    }

    @Test
    void readsAreNoAssemblyAndNoHistogram() {
        assertThat(Run.kmerlab("assess", counted, reads).err()).contains("is taken as the assembly");
        assertThat(Run.kmerlab("assess", counted, genome).err()).doesNotContain("is taken as the assembly");
        Run.kmerlab("model", reads).fails(1, "holds sequences", "run genome-size");
    }

    @Test
    void aFileIsNeitherItsOwnMateNorACohort() {
        assertThat(Run.kmerlab("filter", counted, reads, reads, "-o", folder.resolve("out.fq"))
                        .err())
                .contains("its own mate");
        Run.kmerlab("cohort", "search", genome, cohort).fails(1, "takes its cohort first");
    }

    @Test
    void whatIsLeftToADefaultIsNamed() throws IOException {
        assertThat(Run.kmerlab("regions", counted, genome, "--max-count", 3).err())
                .contains("--min-count 0");
        assertThat(Run.kmerlab("regions", counted, genome, "--max-count", 0).err())
                .isEmpty();
        Path sheet = Files.writeString(folder.resolve("sheet.csv"), "smaple,file\nA,genome.fa\n");
        assertThat(Run.kmerlab("cohort", "build", "-o", folder.resolve("b.cohort"), sheet)
                        .err())
                .contains("named after their files");
    }
}
