package dev.kmerlab.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.bits.Hashes;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.RecordList;
import dev.kmerlab.store.frame.Damage;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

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

    private static AbstractThrowableAssert<?, ?> assertFails(Kind kind, ThrowingCallable call) {
        return assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        KmerlabException.class,
                        e -> assertThat(e.kind()).as(e.getMessage()).isEqualTo(kind));
    }

    private void verify() {
        try (var open = Kmerlab.load(collection)) {
            open.verify();
        }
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
                assertThatThrownBy(this::verify)
                        .isInstanceOfSatisfying(
                                KmerlabException.class,
                                e -> assertThat(e.kind())
                                        .isEqualTo(e.getMessage().contains("too new") ? Kind.TOO_NEW : Kind.DAMAGED));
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
                assertFails(Kind.DAMAGED, () -> Kmerlab.load(collection)).hasMessageContaining(name);
            }
            Files.copy(other.resolve(name), file, StandardCopyOption.REPLACE_EXISTING);
            assertFails(Kind.DAMAGED, () -> Kmerlab.load(collection)).hasMessageContaining("from another collection");
            Files.delete(file);
            // Without its metadata, a folder cannot be told from any other.
            assertFails(name.equals(Metadata.FILE) ? Kind.BAD_INPUT : Kind.DAMAGED, () -> Kmerlab.load(collection))
                    .hasMessageContainingAll(name, "missing");
            Files.write(file, bytes);
        }
    }

    @Test
    void aLaterFormatIsTooNewAndNotDamaged() throws IOException {
        byte[] partition = Files.readAllBytes(collection.resolve(PARTITION));
        partition[8] = 4;
        Files.write(collection.resolve(PARTITION), partition);
        assertFails(Kind.TOO_NEW, () -> Kmerlab.load(collection))
                .hasMessageContainingAll(PARTITION, "too new", "format 4");
        Path metadata = collection.resolve(Metadata.FILE);
        Files.writeString(metadata, Files.readString(metadata).replace("format = 2", "format = 7"));
        assertFails(Kind.TOO_NEW, () -> Kmerlab.load(collection))
                .hasMessageContainingAll(Metadata.FILE, "too new", "format 7");
    }

    @ParameterizedTest
    @CsvSource({
        "k = 31,k = 99",
        "min_count,least",
        "fold32,other",
        "spectrum.bin,other.bin",
        "p = 0,p = 1",
        "p = 0,p = x"
    })
    void impossibleMetadataWithARightChecksumIsDamageAndNotWrongUsage(String sound, String forged) throws IOException {
        Path file = collection.resolve(Metadata.FILE);
        String text = Files.readString(file);
        String body = text.substring(0, text.lastIndexOf("checksum")).replace(sound, forged);
        int checksum = Hashes.checksum(body.getBytes(US_ASCII), body.length());
        Files.writeString(file, body + "checksum = \"" + Damage.hex(checksum) + "\"\n");
        assertFails(Kind.DAMAGED, () -> Kmerlab.load(collection))
                .hasMessageContaining(Metadata.FILE + ": damaged")
                .hasMessageNotContaining("was edited");
    }

    @ParameterizedTest
    @EnumSource(Index.class)
    void anEncoderTakesAKmerThatComesTwiceForDamage(Index index) {
        var recipe = new Recipe(Recipe.schemeFor(index, 31));
        var records = new RecordList(recipe.scheme().flank());
        // Format 2 notices it only in a crowded slot.
        for (int i = 0; i < 70; i++) {
            records.add(0, 0, 0, 0, 0, 1);
        }
        assertFails(Kind.DAMAGED, () -> recipe.layout().encoder().encode(KeyRange.ALL, records))
                .hasMessageContaining("a k-mer twice");
    }

    @Test
    void aSoundCollectionThatCannotServeIsNotDamaged() throws IOException {
        Path huge = Files.write(
                folder.resolve("a.kff"), Fixtures.kff(new TreeMap<>(Map.of("A".repeat(31), Long.MAX_VALUE)), 31));
        try (var full = Kmerlab.build(Fixtures.quiet(), List.of(huge));
                var approximate =
                        Fixtures.of(List.of("A".repeat(31)), Fixtures.quiet().evidence(Evidence.APPROXIMATE))) {
            assertFails(Kind.LIMIT, () -> full.union(full).total());
            assertFails(Kind.NO_ANSWER, () -> full.superKmers().size());
            assertFails(Kind.NO_ANSWER, () -> approximate.unitigs().size());
        }
    }

    @Test
    void damageThatComesAfterLoadingDoesNotPassIntoANewCollection() throws IOException {
        try (var open = Kmerlab.load(collection)) {
            assertThat(open.count("A".repeat(31))).isEqualTo(4970);
            try (var file = FileChannel.open(collection.resolve(PARTITION), StandardOpenOption.WRITE)) {
                file.write(ByteBuffer.wrap(new byte[] {1, 2, 3, 4}), 60);
            }
            assertFails(Kind.DAMAGED, () -> open.union(open).save(folder.resolve("c")))
                    .hasMessageContainingAll(PARTITION, "checksum");
            assertFails(Kind.DAMAGED, () -> Fixtures.dump(open, false)).hasMessageContaining("checksum");
        }
        Run.kmerlab("query", collection, "A".repeat(31)).fails(1, PARTITION, "checksum");
        assertThat(Fixtures.names(folder)).containsExactly("a");
    }
}
