package dev.kmerlab;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.dna.Letters;
import dev.kmerlab.graph.Assembler;
import dev.kmerlab.graph.UnitigFile;
import dev.kmerlab.graph.UnitigText;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.io.output.TextSink;
import dev.kmerlab.query.Search;
import dev.kmerlab.table.Tables;
import dev.kmerlab.value.ExportFormat;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The maximal unitigs of a set: the longest paths of its k-mers that have no branch. Each k-mer is in exactly one. They
 * are held in a temporary file, on either strand, and a cycle starts anywhere.
 */
public final class Unitigs implements Iterable<Unitig>, AutoCloseable {
    private static final long MAX_TABLE_BASES = 500_000_000;

    private final NamedSet source;
    private final UnitigFile held;

    Unitigs(NamedSet source, int minLength) {
        if (minLength < 0) {
            throw new UsageException("the least length cannot be negative, as " + minLength + " is");
        }
        this.source = source;
        held = Assembler.assemble(source.expression(), minLength, source.job());
    }

    public long size() {
        return file().size();
    }

    /** The sum of their lengths. */
    public long bases() {
        return file().stream().mapToLong(UnitigFile.Entry::length).sum();
    }

    /** The length of the longest, or 0. */
    public int longest() {
        return file().stream().mapToInt(UnitigFile.Entry::length).max().orElse(0);
    }

    /** In the order of their numbers in files and tables. */
    public Stream<Unitig> stream() {
        return file().stream().map(entry -> {
            String letters = letters(entry);
            return new Unitig(letters, source.k(), () -> countsAlong(letters));
        });
    }

    @Override
    public Iterator<Unitig> iterator() {
        return stream().iterator();
    }

    /** Columns: id, length, kmers, meanCount, sequence. */
    public Table table() {
        if (bases() > MAX_TABLE_BASES) {
            throw new KmerlabException(
                    Kind.LIMIT, "the unitigs have too many bases for a table; save them to a file instead");
        }
        Tables.requireRoom(size());
        List<UnitigFile.Entry> all = file().stream().toList();
        int overlap = file().k() - 1;
        return Table.create(
                "unitigs of " + source.name(),
                Tables.whole("id", all, entry -> entry.number),
                Tables.whole("length", all, UnitigFile.Entry::length),
                Tables.whole("kmers", all, entry -> entry.length() - overlap),
                Tables.real("meanCount", all, entry -> (double) entry.total() / (entry.length() - overlap)),
                Tables.text("sequence", all, Unitigs::letters));
    }

    /** Writes a new file: GFA 1 with the links if its name ends in {@code .gfa}, and else FASTA. */
    public Path save(String name) {
        return save(InputNames.path(name), false);
    }

    public Path save(Path path, boolean overwrite) {
        OutputName name = OutputName.of(path);
        ExportFormat format = name.format() == OutputName.Format.GFA ? ExportFormat.GFA : ExportFormat.UNITIGS;
        name.require(format);
        OutputFile.write(path, overwrite, sink -> write(format, sink));
        return path;
    }

    /**
     * Frees the temporary file, as happens anyway some time after nothing refers to this. Unitigs taken from it stay
     * usable, but its iterators and streams throw when they next read.
     */
    @Override
    public void close() {
        held.close();
    }

    @Override
    public String toString() {
        if (!held.isOpen()) {
            return "Unitigs of " + source.name() + " (closed)";
        }
        return String.format(
                Locale.ROOT,
                "Unitigs of %s: %,d, with %,d bases; the longest has %,d",
                source.name(),
                size(),
                bases(),
                longest());
    }

    void write(ExportFormat format, TextSink sink) {
        if (format == ExportFormat.GFA) {
            UnitigText.gfa(file(), sink, source.job());
        } else {
            UnitigText.fasta(file(), sink, source.job());
        }
    }

    private long[] countsAlong(String letters) {
        source.requireOpen();
        return new Search(source.expression()).profileOfWhole(Letters.of(letters));
    }

    private UnitigFile file() {
        held.requireOpen();
        return held;
    }

    private static String letters(UnitigFile.Entry entry) {
        return new String(entry.letters(0, entry.length()), US_ASCII);
    }
}
