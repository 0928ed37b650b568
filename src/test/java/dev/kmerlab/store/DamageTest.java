package dev.kmerlab.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.KmerlabException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
    private static final String PARTITION = "partition-00000.bin";

    @TempDir
    Path folder;

    private Path collection;

    private Path build(String name, String genome) {
        Path path = folder.resolve(name);
        Fixtures.of(
                        List.of(genome, "A".repeat(5000)),
                        Fixtures.quiet().keepSuperKmers(true).to(path))
                .close();
        return path;
    }

    @BeforeEach
    void build() {
        collection = build("a", new Dna(25).bases(90));
    }

    @Test
    void verifyFindsAFlipInEveryByteOfEveryFile() throws IOException {
        for (String name : Fixtures.names(collection)) {
            Path file = collection.resolve(name);
            byte[] bytes = Files.readAllBytes(file);
            for (int i = 0; i < bytes.length; i++) {
                byte[] damaged = bytes.clone();
                damaged[i] ^= (byte) (1 << (i % 8));
                Files.write(file, damaged);
                Run.kmerlab("verify", collection).fails(1, file.toString());
            }
            Files.write(file, bytes);
        }
        Run.kmerlab("verify", collection).ok();
    }

    @Test
    void loadRefusesATruncatedMissingOrForeignFileByName() throws IOException {
        Path other = build("b", new Dna(26).bases(91));
        for (String name : Fixtures.names(collection)) {
            Path file = collection.resolve(name);
            byte[] bytes = Files.readAllBytes(file);
            for (byte[] wrong : List.of(new byte[0], Arrays.copyOf(bytes, bytes.length - 1), new byte[bytes.length])) {
                Files.write(file, wrong);
                assertThatThrownBy(() -> Kmerlab.load(collection))
                        .isInstanceOf(KmerlabException.class)
                        .hasMessageContaining(name);
            }
            Files.copy(other.resolve(name), file, StandardCopyOption.REPLACE_EXISTING);
            assertThatThrownBy(() -> Kmerlab.load(collection)).hasMessageContaining("from another collection");
            Files.delete(file);
            assertThatThrownBy(() -> Kmerlab.load(collection)).hasMessageContainingAll(name, "missing");
            Files.write(file, bytes);
        }
    }

    @Test
    void aLaterFormatIsTooNewAndNotDamaged() throws IOException {
        byte[] partition = Files.readAllBytes(collection.resolve(PARTITION));
        partition[8] = 3;
        Files.write(collection.resolve(PARTITION), partition);
        assertThatThrownBy(() -> Kmerlab.load(collection)).hasMessageContainingAll(PARTITION, "too new", "format 3");
        Path metadata = collection.resolve(Metadata.FILE);
        Files.writeString(metadata, Files.readString(metadata).replace("format = 2", "format = 7"));
        assertThatThrownBy(() -> Kmerlab.load(collection))
                .hasMessageContainingAll(Metadata.FILE, "too new", "format 7");
    }

    @Test
    void damageThatComesAfterLoadingDoesNotPassIntoANewCollection() throws IOException {
        try (var open = Kmerlab.load(collection)) {
            assertThat(open.count("A".repeat(31))).isEqualTo(4970);
            try (var file = FileChannel.open(collection.resolve(PARTITION), StandardOpenOption.WRITE)) {
                file.write(ByteBuffer.wrap(new byte[] {1, 2, 3, 4}), 60);
            }
            assertThatThrownBy(() -> open.union(open).save(folder.resolve("c")))
                    .hasMessageContainingAll(PARTITION, "checksum");
            assertThatThrownBy(() -> Fixtures.dump(open, false)).hasMessageContaining("checksum");
        }
        Run.kmerlab("query", collection, "A".repeat(31)).fails(1, PARTITION, "checksum");
        assertThat(Fixtures.names(folder)).containsExactly("a");
    }
}
