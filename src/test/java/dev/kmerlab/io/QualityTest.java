package dev.kmerlab.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.count.Build;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.WholeRecords;
import dev.kmerlab.publish.Staging;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QualityTest {
    /** Qualities 30 and 31, one on each side of the cut, and a few others that start lines of FASTQ. */
    private static final String QUALITIES = "@".repeat(40) + "I".repeat(40) + "?+";

    private static final int LEAST = 31;

    private static String cut(String bases, String qualities) {
        var kept = new StringBuilder(bases);
        for (int i = 0; i < bases.length(); i++) {
            kept.setCharAt(i, qualities.charAt(i) - 33 < LEAST ? 'N' : bases.charAt(i));
        }
        return kept.toString();
    }

    private static String wrapped(String letters, Dna dna) {
        return letters.replaceAll("(.{" + (1 + dna.below(300)) + "})(?=.)", "$1\n") + "\n";
    }

    @Property(tries = 40, seed = "1")
    void aBaseOfLowQualityCutsAsAnNDoesWhereverChunksEnd(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        int k = dna.k();
        var text = new StringBuilder();
        var expected = new ArrayList<String>();
        for (String bases : dna.awkward(k)) {
            String qualities = dna.letters(QUALITIES, bases.length());
            boolean isFasta = dna.below(8) == 0;
            text.append(isFasta ? ">a\n" : "@a\n").append(wrapped(bases, dna));
            text.append(isFasta ? "" : "+\n" + wrapped(qualities, dna));
            expected.add(isFasta ? bases : cut(bases, qualities));
        }
        Input input = Input.of("input", text.toString().getBytes(US_ASCII));
        var build = new Build(
                new Recipe(MinimizerScheme.quick(k)),
                OptionalInt.empty(),
                0,
                1 + dna.below(dna.below(2) == 0 ? 40 : 2000));
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()))) {
            Path out = scratch.path().resolve("out");
            try (var staging = new Staging(out, true)) {
                build.run(
                        InputOptions.NONE.minQuality(LEAST).applyTo(List.of(input), scratch.path()),
                        staging,
                        Fixtures.starved(1 + dna.below(3), 1 << 20, scratch.path()));
            }
            try (var built = Kmerlab.load(out)) {
                assertThat(Fixtures.contents(built)).isEqualTo(Naive.count(expected, k));
            }
        }
        try (var reader = WholeRecords.open(input, new Fixtures.Warnings(), _ -> {})) {
            var batch = new RecordBatch();
            expected.forEach(_ -> reader.readWhole(batch, 1 << 20));
            String letters = new String(batch.text(LEAST), US_ASCII);
            for (int i = 0; i < expected.size(); i++) {
                assertThat(letters.substring(batch.sequenceStart(i), batch.sequenceEnd(i)))
                        .isEqualTo(expected.get(i));
            }
        }
    }

    @Test
    void alignmentsAreCutOnEitherStrandAndThoseWithoutQualitiesAreKeptWhole(@TempDir Path folder) throws IOException {
        var dna = new Dna(2);
        var sam = new StringBuilder("@HD\tVN:1.6\n");
        var expected = new ArrayList<String>();
        for (int i = 0; i < 30; i++) {
            String bases = dna.bases(100);
            String qualities = dna.letters("I".repeat(50) + "?", 100);
            sam.append("r" + i + "\t" + (4 + i % 2 * 16) + "\t*\t0\t0\t*\t*\t0\t0\t" + bases + "\t"
                    + (i % 3 == 0 ? "*" : qualities) + "\n");
            expected.add(i % 3 == 0 ? bases : cut(bases, qualities));
        }
        String file = Files.writeString(folder.resolve("a.sam"), sam).toString();
        try (var cohort = Kmerlab.buildCohort(Fixtures.quiet().minQuality(35), file)) {
            assertThat(Fixtures.contents(cohort.sample("a"))).isEqualTo(Naive.count(expected, 31));
        }
    }

    @Test
    void theCommandWarnsWhereMostIsCutAndRefusesAnImpossibleQuality(@TempDir Path folder) throws IOException {
        Path reads = Files.writeString(folder.resolve("a.fq"), "@a\nACGT\n+\n!!!I\n");
        assertThat(Run.kmerlab("build", "-o", folder.resolve("a"), "--min-quality", 20, reads)
                        .err())
                .contains("75% of the bases have a quality below 20");
        Run.kmerlab("build", "-o", folder.resolve("b"), "--min-quality", 94, reads)
                .fails(2, "from 0 to 93");
    }
}
