package dev.kmerlab;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.plot.chart.PhaseFigure;
import dev.kmerlab.table.Schema;
import dev.kmerlab.table.Tables;
import dev.kmerlab.trio.PhaseBlocks;
import dev.kmerlab.trio.PhaseBlocks.Block;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.Table;

/** The phase blocks of an assembly, from {@link Hapmers#phase}: its stretches that come from one parent. */
public final class Phasing implements Report {
    private static final Schema<Block> BLOCKS = Schema.<Block>of()
            .text("id", Block::id)
            .whole("start", Block::start)
            .whole("end", Block::end)
            .text("parent", Block::parentName)
            .real("switchErrorRate", block -> (double) block.errors() / block.markers())
            .whole("switchErrors", Block::errors)
            .whole("markers", Block::markers);
    private static final int PIECE_BYTES = 1 << 18;

    private final PhaseBlocks found;
    private final String label;

    Phasing(PhaseBlocks found) {
        this.found = found;
        Input input = found.assembly();
        label = input.file().map(Path::getFileName).map(Path::toString).orElse(input.name());
    }

    /** Blocks of this length or more have half of the bases that lie in blocks. */
    public long n50() {
        return found.n50();
    }

    /** The hap-mers in blocks, of either parent. */
    public long markers() {
        return found.blocks().stream().mapToLong(Block::markers).sum();
    }

    /** Those of them that are not of their block's parent. */
    public long switchErrors() {
        return found.blocks().stream().mapToLong(Block::errors).sum();
    }

    /** The errors over the markers, as a fraction. */
    public double switchErrorRate() {
        return (double) switchErrors() / markers();
    }

    /** One row. Columns: blocks, n50, markers, switchErrors, switchErrorRate. */
    @Override
    public Table table() {
        return Tables.of(
                "phasing of " + label,
                Schema.<Phasing>of()
                        .whole("blocks", _ -> found.blocks().size())
                        .whole("n50", Phasing::n50)
                        .whole("markers", Phasing::markers)
                        .whole("switchErrors", Phasing::switchErrors)
                        .real("switchErrorRate", Phasing::switchErrorRate),
                List.of(this));
    }

    /** Columns: id, start (from 0), end (left out), parent, switchErrorRate, switchErrors, markers. */
    public Table blocks() {
        return Tables.of("phase blocks of " + label, BLOCKS, found.blocks());
    }

    /** The blocks and switch errors along the 30 longest sequences. */
    @Override
    public Plot plot() {
        int shown = found.longest().size();
        return Plot.of(
                this
                        + (shown < found.sequences()
                                ? String.format(Locale.ROOT, "; the longest %d of %,d", shown, found.sequences())
                                : ""),
                PhaseFigure.of(found.longest()));
    }

    /** Writes the rows of {@link #blocks} to a new file as BED. {@code -} is standard output. */
    public Path save(String file) {
        return save(InputNames.path(file), false);
    }

    public Path save(Path file, boolean overwrite) {
        OutputName name = OutputName.of(file);
        if (!file.toString().matches("(?is).*\\.bed(\\.[bgz]\\w+)?")
                && name.format() != OutputName.Format.ANY
                && name.format() != OutputName.Format.TSV) {
            throw name.misnamed("phase blocks are BED", ".bed");
        }
        SeparateOutputs.require(List.of(found.assembly()), InputOptions.NONE, List.of(file));
        OutputFile.write(file, overwrite, sink -> {
            TextBuffer text = new TextBuffer();
            for (Block block : found.blocks()) {
                // BED has no quotes, and an id has no white space.
                text.append(String.format(
                        Locale.ROOT,
                        "%s\t%d\t%d\t%s\t%.6f\t%d\t%d\n",
                        block.id(),
                        block.start(),
                        block.end(),
                        block.parentName(),
                        (double) block.errors() / block.markers(),
                        block.errors(),
                        block.markers()));
                if (text.length() > PIECE_BYTES) {
                    sink.append(text);
                    text.clear();
                }
            }
            sink.append(text);
        });
        return file;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: %s, N50 %,d, %.2f%% switch errors",
                label,
                Plural.of(found.blocks().size(), "phase block"),
                n50(),
                100 * switchErrorRate());
    }
}
