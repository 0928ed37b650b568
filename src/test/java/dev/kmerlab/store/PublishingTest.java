package dev.kmerlab.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.build.Build;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.Input;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingTest {
    private static final String A = "A".repeat(31);
    private static final String C = "C".repeat(31);

    @TempDir
    Path folder;

    private static KmerCollection build(String kmer, Path to, boolean overwrite) {
        return Kmerlab.fromSequences(Kmerlab.options().to(to).overwrite(overwrite), kmer);
    }

    @Test
    void overwriteReplacesACollectionWhileItsOldHandleStillReads() throws IOException {
        Path out = folder.resolve("out");
        try (var old = build(A, out, false)) {
            assertThatThrownBy(() -> build(C, out, false)).hasMessageContaining("already exists; use --overwrite");
            try (var both = old.union(Kmerlab.fromSequences(C))
                    .save(Kmerlab.options().to(out).overwrite(true))) {
                assertThat(Fixtures.contents(both)).isEqualTo(Map.of(A, 1L, C, 1L));
                assertThat(Fixtures.contents(old)).isEqualTo(Map.of(A, 1L));
            }
        }
        assertThat(Fixtures.names(folder)).containsExactly("out");
    }

    @Test
    void overwriteNeverRemovesAnythingElse() throws IOException {
        Path notes = Files.writeString(
                Files.createDirectory(folder.resolve("mine")).resolve("metadata.toml"), "format = 1\n");
        assertThatThrownBy(() -> build(A, notes.getParent(), true)).hasMessageContaining("is not a collection");
        assertThatThrownBy(() -> build(A, notes, true)).hasMessageContaining("is a file");
        assertThat(notes).hasContent("format = 1\n");

        build(A, folder.resolve("out"), false).close();
        Path reads = Files.writeString(folder.resolve("out/reads.fa"), ">r\n" + C);
        Run.kmerlab("build", "-o", folder.resolve("out"), "--overwrite", reads).fails(1, "holds reads.fa");
        assertThat(reads).exists();
    }

    @Test
    void aFailedBuildLeavesTheOldCollection() throws IOException {
        build(A, folder.resolve("out"), false).close();
        var before = Fixtures.files(folder.resolve("out"));
        Path broken = Files.writeString(folder.resolve("broken.fq"), "@r\nACGT\n");
        Run.kmerlab("build", "-o", folder.resolve("out"), "--overwrite", broken).fails(1, "cut short");
        assertThat(Fixtures.files(folder.resolve("out"))).isEqualTo(before);
    }

    @Test
    void ofTwoBuildsOfOneOutputOneWinsWhole() throws Exception {
        Path out = folder.resolve("out");
        var build = new Build(new Recipe(new MinimizerScheme(31)), OptionalInt.empty(), false, 1000);
        try (var slower = new Staging(out, false)) {
            build(A, out, false).close();
            List<Input> input = List.of(Input.of("c", (">\n" + C).getBytes(US_ASCII)));
            assertThatThrownBy(() -> build.run(input, slower, Job.of(Resources.defaults())))
                    .hasMessageContaining("already exists");
        }
        assertThat(Fixtures.contents(Kmerlab.load(out))).isEqualTo(Map.of(A, 1L));
        assertThat(Fixtures.names(folder)).containsExactly("out");
    }

    /** The states that a kill leaves while a working folder or a spill is made, and while a folder is removed. */
    @ParameterizedTest
    @ValueSource(strings = {"work-%s/", "work-%s/lock", "work-%s/new/part", "spill-%s"})
    void whatAKillLeftAMomentAgoIsRemovedByTheNextBuild(String left) throws IOException {
        Path path = folder.resolve(".kmerlab-" + left.replace("%s", "0123456789abcdef"));
        Files.createDirectories(left.endsWith("/") ? path : path.getParent());
        if (!Files.exists(path)) {
            Files.createFile(path);
        }
        build(A, folder.resolve("out"), false).close();
        assertThat(Fixtures.names(folder)).containsExactly("out");
    }

    /** The state that a kill leaves between the two renames, on a system that cannot swap folders. */
    @Test
    void aCollectionThatWasSetAsideIsPutBackByTheNextBuild() throws IOException {
        Path left = Files.createDirectory(folder.resolve(".kmerlab-work-0123456789abcdef"));
        Files.createFile(left.resolve("lock"));
        build(A, left.resolve("aside/out"), false).close();
        build(C, folder.resolve("other"), false).close();
        assertThat(Fixtures.names(folder)).containsExactly("other", "out");
        assertThat(Fixtures.contents(Kmerlab.load(folder.resolve("out")))).isEqualTo(Map.of(A, 1L));
    }
}
