package dev.kmerlab.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.bits.Hashes;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.MinimizerOrder;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.io.output.CollectionSignature;
import dev.kmerlab.store.block.Totals;
import dev.kmerlab.store.frame.Damage;
import dev.kmerlab.store.frame.FileEntry;
import dev.kmerlab.store.frame.Folder;
import dev.kmerlab.store.kmer.KmerLayout;
import dev.kmerlab.store.minimizer.MinimizerLayout;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Mode;
import dev.kmerlab.work.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlInvalidTypeException;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads and writes {@code metadata.toml}. Its last line is the checksum of the bytes before that line. */
public final class MetadataFile {
    private static final String TITLE = CollectionSignature.METADATA + ". Do not edit: the last line is a checksum.\n";

    private static final String COHORT = "cohort";
    private static final int MAX_BYTES = 4 << 20;
    private static final int CHECKSUM_LINE = checksumLine(0).length();

    private MetadataFile() {}

    public static void write(Metadata metadata, Folder folder) {
        Folder.Sink sink = folder.create(Metadata.FILE);
        sink.write(format(metadata));
        sink.finish();
    }

    static byte[] format(Metadata metadata) {
        Recipe recipe = metadata.recipe();
        StringBuilder out = new StringBuilder(TITLE);
        boolean isFirst = recipe.format() == KmerLayout.FORMAT;
        put(out, "format", recipe.format());
        if (metadata.isCohort()) {
            put(out, "kind", quote(COHORT));
        }
        put(out, "k", recipe.k());
        put(out, "m", recipe.scheme().m());
        put(out, "p", metadata.p());
        put(out, "hash", quote(recipe.scheme().order().toString()));
        put(out, "seed", quote(HexFormat.of().toHexDigits(recipe.scheme().seed())));
        if (!isFirst) {
            put(out, "stranded", recipe.scheme().stranded());
        }
        if (recipe.scheme().compressed()) {
            put(out, "compressed", true);
        }
        put(out, "mode", quote(recipe.mode().toString()));
        put(out, "evidence", quote(recipe.evidence().toString()));
        if (!recipe.isExact()) {
            put(out, "fingerprint_bits", recipe.fingerprintBits());
        }
        put(out, "min_count", recipe.minCount());
        if (recipe.autoMinCount()) {
            put(out, "min_count_rule", quote(Recipe.AUTO));
            // No filter, but kmerlab 2.0.0 takes it for one. So it refuses to add samples, which it would do without
            // the rule.
            put(out, "max_count", Long.MAX_VALUE - 1);
        } else if (recipe.maxCount() < Long.MAX_VALUE) {
            put(out, "max_count", recipe.maxCount());
        }
        if (recipe.entropy().isPresent()) {
            put(out, "entropy", recipe.entropy().getAsDouble());
            put(out, "entropy_word_size", recipe.entropyWordSize());
        }
        put(out, "distinct", metadata.totals().distinct());
        put(out, "total", metadata.totals().total());
        put(out, "unitigs", metadata.totals().unitigs());
        if (isFirst) {
            put(out, "count_width", metadata.totals().countWidth());
        } else if (metadata.hasSuperKmers()) {
            put(out, "superkmer_m", metadata.superKmerM());
        }
        out.append("files = [\n");
        for (FileEntry file : metadata.files()) {
            out.append("  { name = " + quote(file.name()) + ", bytes = " + file.bytes() + ", checksum = "
                    + quote(Damage.hex(file.checksum())) + " },\n");
        }
        byte[] body = out.append("]\n").toString().getBytes(US_ASCII);
        return (out + checksumLine(Hashes.checksum(body, body.length))).getBytes(US_ASCII);
    }

    /** Whether a folder has a file that starts as ours do, damaged or not. */
    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(Metadata.FILE))
                && new String(bytes(folder.resolve(Metadata.FILE)), ISO_8859_1)
                        .startsWith(CollectionSignature.METADATA);
    }

    public static Metadata read(Path folder) {
        Path file = folder.resolve(Metadata.FILE);
        if (!Files.isRegularFile(file)) {
            throw new KmerlabException(folder + ": " + whyNoCollection(folder));
        }
        byte[] bytes = bytes(file);
        String text = new String(bytes, ISO_8859_1);
        Matcher version = Pattern.compile("(?m)^format = (\\d{1,9})$").matcher(text);
        if (!version.find()) {
            throw Damage.of(file, "damaged or foreign: it states no kmerlab format");
        }
        Damage.requireVersion(file, Long.parseLong(version.group(1)));
        int body = Math.max(0, bytes.length - CHECKSUM_LINE);
        if (!text.endsWith(checksumLine(Hashes.checksum(bytes, body)))) {
            throw Damage.in(file, "it was edited or truncated, as its checksum does not match");
        }
        try {
            TomlParseResult toml = Toml.parse(text);
            if (toml.hasErrors()) {
                throw Damage.in(file, toml.errors().getFirst().toString());
            }
            return parse(toml, Integer.parseInt(version.group(1)));
        } catch (IllegalArgumentException | ArithmeticException | TomlInvalidTypeException | StackOverflowError e) {
            throw Damage.in(file, String.valueOf(e.getMessage()));
        }
    }

    /** It refuses a value with an {@link IllegalArgumentException}, as the checks that it shares with options do. */
    private static Metadata parse(TomlTable toml, int format) {
        boolean isFirst = format == KmerLayout.FORMAT;
        MinimizerOrder order = isFirst ? MinimizerOrder.SPLITMIX64 : MinimizerOrder.FOLD32;
        if (!text(toml, "hash").equals(order.toString())) {
            throw new IllegalArgumentException("unknown hash function " + text(toml, "hash"));
        }
        Double entropy = toml.getDouble("entropy");
        boolean isAuto = Recipe.AUTO.equals(toml.getString("min_count_rule"));
        Recipe recipe = new Recipe(
                new MinimizerScheme(
                        small(toml, "k"),
                        small(toml, "m"),
                        order,
                        HexFormat.fromHexDigitsToLong(text(toml, "seed")),
                        !isFirst && present(toml.getBoolean("stranded"), "stranded"),
                        format == MinimizerLayout.COMPRESSED_FORMAT),
                Mode.of(text(toml, "mode")),
                Evidence.of(text(toml, "evidence")) == Evidence.EXACT
                        ? 0
                        : Recipe.requireFingerprintBits(small(toml, "fingerprint_bits")),
                number(toml, "min_count"),
                isAuto ? Long.MAX_VALUE : toml.getLong("max_count", () -> Long.MAX_VALUE),
                entropy == null ? OptionalDouble.empty() : OptionalDouble.of(entropy),
                entropy == null ? Entropy.DEFAULT_WORD_SIZE : small(toml, "entropy_word_size"),
                isAuto);
        Totals totals = new Totals(
                number(toml, "distinct"),
                number(toml, "total"),
                number(toml, "unitigs"),
                isFirst ? small(toml, "count_width") : 0);
        int p = recipe.scheme().requirePartitionBits(small(toml, "p"));
        List<FileEntry> files = files(
                toml.getArrayOrEmpty("files"),
                1 << p,
                format == MinimizerLayout.FORMAT && COHORT.equals(toml.getString("kind")));
        boolean hasSuperKmers = files.getLast().name().equals(FileEntry.SUPER_KMERS);
        int superKmerM = hasSuperKmers
                ? recipe.superKmerScheme(small(toml, isFirst ? "m" : "superkmer_m"))
                        .m()
                : 0;
        return new Metadata(recipe, p, totals, files, superKmerM);
    }

    /** Names are fixed by position, so that metadata cannot point outside its folder. */
    private static List<FileEntry> files(TomlArray list, int partitions, boolean isCohort) {
        List<String> others = isCohort
                ? List.of(FileEntry.SPECTRUM, FileEntry.CLASSES, FileEntry.SAMPLES)
                : List.of(FileEntry.SPECTRUM, FileEntry.SUPER_KMERS);
        if (list.size() != partitions + others.size() && (isCohort || list.size() != partitions + 1)) {
            throw new IllegalArgumentException("it lists " + list.size() + " files for " + partitions + " partitions");
        }
        List<FileEntry> files = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            TomlTable file = list.getTable(i);
            String name = i < partitions ? FileEntry.partition(i) : others.get(i - partitions);
            if (!text(file, "name").equals(name)) {
                throw new IllegalArgumentException("it does not list " + name);
            }
            files.add(new FileEntry(name, number(file, "bytes"), HexFormat.fromHexDigits(text(file, "checksum"))));
        }
        return files;
    }

    private static String whyNoCollection(Path folder) {
        if (Files.isDirectory(folder)) {
            return Files.isExecutable(folder)
                    ? "not a collection, or an incomplete one: " + Metadata.FILE + " is missing"
                    : "permission denied";
        }
        return Files.exists(folder)
                ? "is a file, and a collection is a folder; to count a sequence file, use build, or check the order of the arguments"
                : "no such collection";
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_BYTES);
        } catch (IOException e) {
            throw Failures.of(file, e);
        }
    }

    private static String text(TomlTable toml, String key) {
        return present(toml.getString(key), key);
    }

    private static long number(TomlTable toml, String key) {
        return present(toml.getLong(key), key);
    }

    private static int small(TomlTable toml, String key) {
        return Math.toIntExact(number(toml, key));
    }

    private static <T> T present(@Nullable T value, String key) {
        if (value == null) {
            throw new IllegalArgumentException("it has no '" + key + "'");
        }
        return value;
    }

    private static void put(StringBuilder out, String key, Object value) {
        out.append(key).append(" = ").append(value).append('\n');
    }

    private static String quote(String word) {
        return '"' + word + '"';
    }

    private static String checksumLine(int checksum) {
        return "checksum = " + quote(Damage.hex(checksum)) + "\n";
    }
}
