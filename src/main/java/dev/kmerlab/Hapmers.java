package dev.kmerlab;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.query.Parentage;
import dev.kmerlab.query.ReadBinner;
import dev.kmerlab.table.Tables;
import dev.kmerlab.trio.HapmerSets;
import dev.kmerlab.trio.PhaseBlocks;
import dev.kmerlab.trio.TrioMember;
import dev.kmerlab.value.BinResult;
import dev.kmerlab.value.HapmerRow;
import dev.kmerlab.value.UsageException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The k-mers that mark each parent of a trio: the solid k-mers of one that the other lacks and, if a child is given,
 * that are solid in it. A sequence belongs to the parent with more of them, after dividing by the size of each parent's
 * set, and to neither on a tie. They are kept in temporary collections, until this is closed or the process ends.
 */
public final class Hapmers implements AutoCloseable {

    /** The mother's hap-mers, with her counts. */
    public final KmerCollection mother;

    /** The father's hap-mers, with his counts. */
    public final KmerCollection father;

    private final NamedSet marks;
    private final Parentage parentage;
    private final List<Row> rows;
    private final String thresholds;

    private record Row(TrioMember member, long solidKmers, long hapmers) {}

    Hapmers(HapmerSets sets) {
        List<TrioMember> members = sets.members();
        mother = new KmerCollection(sets.mother(), null);
        father = new KmerCollection(sets.father(), null);
        marks = sets.marks();
        parentage = new Parentage(marks.expression(), mother.size(), father.size());
        List<NamedSet> found = List.of(sets.mother(), sets.father(), marks);
        rows = IntStream.range(0, members.size())
                .mapToObj(i -> new Row(
                        members.get(i),
                        members.get(i).solidKmers(),
                        found.get(i).size()))
                .toList();
        thresholds = members.stream().map(TrioMember::toString).collect(Collectors.joining(", "));
    }

    /**
     * A row for each parent and any child. Columns: sample, solidFrom (the least count of its solid k-mers), basis (given,
     * model, assembly or presence), solidKmers (how many they are), hapmers.
     */
    public Table table() {
        return Table.create(
                "hap-mers",
                Tables.text("sample", rows, row -> row.member.role()),
                Tables.whole("solidFrom", rows, row -> row.member.solid()),
                Tables.text("basis", rows, row -> row.member.basis()),
                Tables.whole("solidKmers", rows, Row::solidKmers),
                Tables.whole("hapmers", rows, Row::hapmers));
    }

    /** The hap-mers in each sequence or read of some files, and its parent. */
    public HapmerTable screen(String... files) {
        return HapmerTable.of(parentage, consumer -> screen(List.of(files), consumer));
    }

    /** Streams the rows of a screen, in order, to a consumer that is called on one worker thread at a time. */
    public void screen(List<String> files, Consumer<HapmerRow> consumer) {
        requireOpen();
        if (files.isEmpty()) {
            throw new UsageException("a screen needs a file of sequences");
        }
        InputNames.resolve(files).forEach(input -> parentage.screen(input, marks.job(), consumer));
    }

    /** The phase blocks and switch errors of an assembly. */
    public Phasing phase(String assembly) {
        return phase(assembly, PhaseOptions.defaults());
    }

    public Phasing phase(String assembly, PhaseOptions options) {
        requireOpen();
        return new Phasing(
                new PhaseBlocks(marks, InputNames.single(assembly), options.leastMarkers, options.mostBases));
    }

    /** Sorts the reads of a file, or of two files of mates, by parent. A pair is judged by both mates, and stays whole. */
    public BinResult bin(BinOptions options, String... files) {
        requireOpen();
        return ReadBinner.run(parentage, options.settings(), InputNames.resolve(List.of(files)), marks.job());
    }

    /** Deletes the hap-mers. The collections that they came from stay open. */
    @Override
    public void close() {
        mother.close();
        father.close();
        marks.collection().close();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Hapmers: %,d of the mother, %,d of the father; solid from: %s",
                parentage.motherSize(),
                parentage.fatherSize(),
                thresholds);
    }

    private void requireOpen() {
        if (!marks.collection().isOpen()) {
            throw new IllegalStateException("the hap-mers are closed");
        }
    }
}
