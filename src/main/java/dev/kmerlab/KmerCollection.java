package dev.kmerlab;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.store.SuperKmerStore;
import dev.kmerlab.store.UnitigStore;
import dev.kmerlab.store.Verifier;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A collection on disk, read through memory maps. It holds no open file. After it is closed its methods throw
 * {@link IllegalStateException}.
 */
public final class KmerCollection extends KmerSet implements AutoCloseable {
    private final StoredCollection stored;

    private final @Nullable InputSummary read;
    private volatile @Nullable MappedList<Unitig> unitigList;

    KmerCollection(NamedSet set, @Nullable InputSummary read) {
        super(set);
        stored = set.collection();
        this.read = read;
    }

    /** The two handles share their mapping: closing either closes both. */
    @Override
    public KmerCollection named(String name) {
        return new KmerCollection(namedSet().named(name), read);
    }

    @Override
    public KmerCollection using(Resources resources) {
        return new KmerCollection(namedSet().using(resources), read);
    }

    @Override
    public long size() {
        return namedSet().size();
    }

    @Override
    public long total() {
        return namedSet().total();
    }

    @Override
    public Histogram spectrum() {
        return new Histogram(namedSet(), stored.spectrum());
    }

    public Path path() {
        return stored.path();
    }

    /** How it finds its k-mers, which decides its file format. */
    public Index index() {
        return Recipe.indexOf(stored.scheme());
    }

    /** The length of its index's minimizers. */
    public int m() {
        return stored.recipe().scheme().m();
    }

    /** It has 2^p partition files. */
    public int p() {
        return stored.metadata().p();
    }

    public Mode mode() {
        return stored.recipe().mode();
    }

    public Evidence evidence() {
        return stored.recipe().evidence();
    }

    /** Its size on disk. */
    public long bytes() {
        return metadata().bytes();
    }

    /** Its size on disk per distinct k-mer, or 0 if it is empty. */
    public double bitsPerKmer() {
        return size() == 0 ? 0 : 8.0 * bytes() / size();
    }

    /** Its settings and totals by name, as {@code kmerlab stats} prints them. Values are numbers, strings and booleans. */
    public Map<String, Object> stats() {
        Recipe recipe = stored.recipe();
        Map<String, Object> stats = new LinkedHashMap<>();
        stats.put("k", k());
        stats.put("distinct", size());
        stats.put("total", total());
        stats.put("bytes", bytes());
        stats.put("bits_per_kmer", Math.round(100 * bitsPerKmer()) / 100.0);
        stats.put("mode", mode().toString());
        stats.put("evidence", evidence().toString());
        if (recipe.isExact()) {
            stats.put("unitigs", metadata().totals().unitigs());
        } else {
            stats.put("fingerprint_bits", recipe.fingerprintBits());
        }
        if (metadata().hasSuperKmers()) {
            stats.put("superkmers", stored.superKmers().size());
        }
        stats.put("min_count", recipe.minCount());
        if (recipe.maxCount() < Long.MAX_VALUE) {
            stats.put("max_count", recipe.maxCount());
        }
        recipe.entropy().ifPresent(threshold -> {
            stats.put("entropy", threshold);
            stats.put("entropy_word_size", recipe.entropyWordSize());
        });
        stats.put("m", m());
        stats.put("p", p());
        stats.put("format", recipe.format());
        stats.put("index", index().toString());
        stats.put("stranded", stranded());
        if (recipe.scheme().compressed()) {
            stats.put("compressed", true);
        }
        return Collections.unmodifiableMap(stats);
    }

    /** What its build read. This is not stored, so only the handle that a build returns has it. */
    public Optional<InputSummary> input() {
        return Optional.ofNullable(read);
    }

    /** The paths in which its k-mers are stored, each in exactly one. They end where the minimizer changes; see {@link #assemble}. */
    public MappedList<Unitig> unitigs() {
        stored.requireOpen();
        MappedList<Unitig> list = unitigList;
        if (list == null) {
            UnitigStore store = new UnitigStore(stored);
            list = MappedList.of("unitigs", stored, store.blocks(), store::firstUnitig, store::of, Unitig::new);
            unitigList = list;
        }
        return list;
    }

    /** The distinct super-k-mers of its input, if it was built to keep them. */
    public MappedList<SuperKmer> superKmers() {
        SuperKmerStore store = stored.superKmers();
        return MappedList.of(
                "super-k-mers",
                stored,
                store.pages(),
                store::firstRecord,
                store::page,
                entry -> new SuperKmer(
                        entry.sequence(), entry.count(), -1, stored.metadata().superKmerScheme()));
    }

    /** Reads all of it, and throws {@link KmerlabException} at the first damage. */
    public void verify() {
        stored.requireOpen();
        Verifier.verify(stored, namedSet().job());
    }

    public boolean isOpen() {
        return stored.isOpen();
    }

    /** Unmaps it, and deletes it if it is temporary. */
    @Override
    public void close() {
        stored.close();
    }

    @Override
    public String toString() {
        if (!isOpen()) {
            return "KmerCollection " + name() + " (closed)";
        }
        return String.format(
                Locale.ROOT,
                "KmerCollection %s: k = %d, %,d distinct, %,d total, %,d bytes, %.1f bits per k-mer%s%s%s",
                name(),
                k(),
                size(),
                total(),
                bytes(),
                bitsPerKmer(),
                (stranded() ? ", stranded" : "") + (stored.scheme().compressed() ? ", homopolymer-compressed" : ""),
                mode() == Mode.PRESENCE ? ", presence only" : "",
                evidence() == Evidence.APPROXIMATE ? ", approximate" : "");
    }

    private Metadata metadata() {
        stored.requireOpen();
        return stored.metadata();
    }
}
