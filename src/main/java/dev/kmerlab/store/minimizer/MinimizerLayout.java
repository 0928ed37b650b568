package dev.kmerlab.store.minimizer;

import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.store.block.Block;
import dev.kmerlab.store.block.BlockDirectory;
import dev.kmerlab.store.block.Layout;
import dev.kmerlab.store.frame.FramedFile;
import dev.kmerlab.value.Mode;

/**
 * Format 2, the default for every k. It stores records in order of key, so the k-mers of a record share its minimizer,
 * most of its bases and one lookup. That takes 8 to 13 bits a k-mer in the benchmark. Bases are compared, so a k-mer
 * that is absent is never found. See {@link RecordShape}.
 */
public record MinimizerLayout(MinimizerScheme scheme, Mode mode) implements Layout {
    public static final int FORMAT = 2;

    /** The same layout with compressed homopolymers, under a number that makes readers of format 2 refuse it. */
    public static final int COMPRESSED_FORMAT = 3;

    @Override
    public int format() {
        return scheme.compressed() ? COMPRESSED_FORMAT : FORMAT;
    }

    @Override
    public Block open(FramedFile file, int section) {
        return new RecordBlock(file, section, scheme);
    }

    @Override
    public Encoder encoder() {
        return new RecordBlockEncoder(scheme, mode);
    }

    @Override
    public Reader reader() {
        RecordDecoder decoder = new RecordDecoder(scheme.flank());
        return (blocks, index, wanted, out) -> {
            // A block that is read in parts is checked with its first.
            boolean isFirst = wanted.range().start() <= blocks.range(index).start();
            ((RecordBlock) (isFirst ? blocks.checkedBlock(index) : blocks.block(index))).read(wanted, decoder, out);
        };
    }

    @Override
    public Finder finder(BlockDirectory blocks) {
        return new RecordFinder(scheme, blocks);
    }
}
