package dev.kmerlab.trio;

import dev.kmerlab.algebra.NamedSet;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.plot.chart.PhaseFigure;
import dev.kmerlab.query.HitScan;
import dev.kmerlab.query.Parentage;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * The stretches of an assembly that come from one parent, by Merqury's rule. Each hap-mer along a sequence is a marker.
 * A long run of the other parent's markers opens a new block, and a short one counts as errors of the open block.
 */
public final class PhaseBlocks {
    public static final int DEFAULT_SWITCHES = 100;
    public static final long DEFAULT_RANGE = 20_000;

    private static final int MOST_BLOCKS = 2_000_000;

    private final Input assembly;
    private final int switches;
    private final long range;
    private final List<Block> blocks = new ArrayList<>();
    private final List<PhaseFigure.Row> longest = new ArrayList<>();
    private long sequences;

    // The sequence in hand: its first block, and where its short runs start.
    private int firstBlock;
    private final LongArrayList slips = new LongArrayList();

    // Its open block, and the other parent's markers since the last that agreed with that.
    private Run open = new Run();
    private Run other = new Run();

    /**
     * A stretch of one parent.
     *
     * @param parent 0 for the mother, and 1 for the father
     * @param markers those of both parents
     */
    public record Block(String id, long start, long end, int parent, long errors, long markers) {
        public String parentName() {
            return Parentage.NAMES.get(parent);
        }
    }

    private static final class Run {
        int parent;
        long start;
        long end;
        long markers;
        long errors;

        void add(int whose, long from, long to) {
            start = markers++ == 0 ? from : start;
            end = to;
            parent = whose;
        }
    }

    /** @param marks the hap-mers, as {@link Parentage} has them */
    public PhaseBlocks(NamedSet marks, Input assembly, int switches, long range) {
        this.assembly = assembly;
        this.switches = switches;
        this.range = range;
        HitScan.run(marks.expression(), 1, assembly, marks.job(), () -> part -> () -> add(part));
        if (blocks.isEmpty()) {
            throw new KmerlabException(
                    Kind.NO_ANSWER,
                    assembly.name() + ": has no phase block, which takes two hap-mers of one parent in a sequence");
        }
    }

    public Input assembly() {
        return assembly;
    }

    /** In the file's order. */
    public List<Block> blocks() {
        return blocks;
    }

    public long sequences() {
        return sequences;
    }

    /** As many sequences as a figure shows, from the longest down. */
    public List<PhaseFigure.Row> longest() {
        return longest;
    }

    /** Blocks of this length or more have half of the bases in blocks. */
    public long n50() {
        long[] lengths = blocks.stream()
                .mapToLong(block -> block.end - block.start)
                .sorted()
                .toArray();
        long left = Math.ceilDiv(Arrays.stream(lengths).sum(), 2);
        int at = lengths.length;
        while (left > 0) {
            left -= lengths[--at];
        }
        return lengths[at];
    }

    private void add(HitScan.Part part) {
        for (int hit = 0; hit < part.hits(); hit++) {
            int parent = (int) part.count(hit) - 1;
            if (open.markers == 0 || parent == open.parent) {
                endShortRun();
                open.add(parent, part.start(hit), part.end(hit));
                continue;
            }
            other.add(parent, part.start(hit), part.end(hit));
            if (other.markers > 1 && (other.markers >= switches || other.end - other.start > range)) {
                switchParent(part);
            }
        }
        if (part.isLast()) {
            // A run that the sequence ends in never switches back, so it is a block however short.
            switchParent(part);
            switchParent(part);
            endSequence(part);
        }
    }

    private void switchParent(HitScan.Part part) {
        closeBlock(part);
        open = other;
        other = new Run();
    }

    private void endShortRun() {
        if (other.markers > 0) {
            slips.add(other.start);
            open.errors += other.markers;
            open.markers += other.markers;
            other.markers = 0;
        }
    }

    private void closeBlock(HitScan.Part part) {
        if (open.markers < 2) {
            return;
        } else if (part.id().isEmpty()) {
            throw new KmerlabException(assembly.name() + ": record " + (part.sequence() + 1)
                    + " has no name, so its positions cannot be told from another's");
        } else if (blocks.size() == MOST_BLOCKS) {
            throw new KmerlabException(
                    Kind.LIMIT,
                    String.format(
                            Locale.ROOT,
                            "%s: has more than %,d phase blocks; if it holds reads, sort them with bin",
                            assembly.name(),
                            MOST_BLOCKS));
        }
        blocks.add(new Block(part.id(), open.start, open.end, open.parent, open.errors, open.markers));
    }

    private void endSequence(HitScan.Part part) {
        sequences++;
        if (longest.size() < PhaseFigure.MOST_ROWS
                || part.reached() > longest.getLast().length()) {
            List<PhaseFigure.Span> spans = blocks.subList(firstBlock, blocks.size()).stream()
                    .map(block -> new PhaseFigure.Span(block.start, block.end, block.parent))
                    .toList();
            longest.add(new PhaseFigure.Row(part.id(), part.reached(), spans, new LongArrayList(slips)));
            longest.sort(Comparator.comparingLong(row -> -row.length()));
            longest.subList(Math.min(longest.size(), PhaseFigure.MOST_ROWS), longest.size())
                    .clear();
        }
        firstBlock = blocks.size();
        slips.clear();
    }
}
