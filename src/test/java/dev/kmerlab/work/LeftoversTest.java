package dev.kmerlab.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeftoversTest {
    private static final Origin DEAD = new Origin(Origin.HERE.host(), Origin.HERE.boot(), "0000dead");

    @TempDir
    Path folder;

    private Path leave(Origin origin, String file) throws IOException {
        Path left = Files.createDirectory(folder.resolve(origin.folderName()));
        if (!file.isEmpty()) {
            Files.createDirectories(left.resolve(file).getParent());
            Files.writeString(left.resolve(file), "left");
        }
        return left;
    }

    /** The states that a kill leaves while a folder is made, used and removed. */
    @ParameterizedTest
    @ValueSource(strings = {"", "lock", "new/part"})
    void whatAKillLeftAMomentAgoIsRemovedByTheNextBuild(String file) throws IOException {
        leave(DEAD, file);
        Files.createFile(folder.resolve(DEAD.spillName()));
        Kmerlab.fromSequences(Kmerlab.options().to(folder.resolve("out")), "A".repeat(31))
                .close();
        assertThat(Fixtures.names(folder)).containsExactly("out");
    }

    /** The state that a kill leaves between the two renames, on a system that cannot swap folders. */
    @Test
    void whatWasSetAsideIsPutBack() throws IOException {
        Files.createFile(leave(DEAD, "aside/out/metadata.toml").resolve("lock"));
        Leftovers.sweep(folder);
        assertThat(Fixtures.names(folder)).containsExactly("out");
        assertThat(folder.resolve("out/metadata.toml")).hasContent("left");
    }

    @Test
    void anotherMachinesFolderIsSparedForAWeekButNotAnotherContainersOrBoots() throws IOException {
        leave(new Origin("0000000a", DEAD.boot(), DEAD.process()), "lock");
        leave(new Origin(DEAD.host(), "0000000b", DEAD.process()), "lock");
        Path far = leave(new Origin("0000000a", "0000000b", DEAD.process()), "lock");
        Leftovers.sweep(folder);
        assertThat(Fixtures.names(folder)).containsExactly(far.getFileName().toString());
        Files.setLastModifiedTime(far, FileTime.from(Instant.now().minus(Duration.ofDays(8))));
        Leftovers.sweep(folder);
        assertThat(folder).isEmptyDirectory();
    }

    @StartsProcesses
    @Test
    void aLiveFolderStaysLockedThroughAnInterruptAndTheSweepOfAnotherClassLoader() throws Exception {
        Thread.currentThread().interrupt();
        try (Scratch scratch = Scratch.create(folder)) {
            assertThat(Thread.interrupted()).isTrue();
            URL[] classes = {Scratch.class.getProtectionDomain().getCodeSource().getLocation()};
            try (var other = new URLClassLoader(classes, null)) {
                other.loadClass(Leftovers.class.getName())
                        .getMethod("sweep", Path.class)
                        .invoke(null, folder);
            }
            Run.shell(folder, "kmerlab build -o out $TESTDATA/dwv.fa.gz").ok();
            assertThat(scratch.path().resolve("lock")).exists();
        }
    }
}
