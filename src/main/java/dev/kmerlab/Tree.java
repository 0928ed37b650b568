package dev.kmerlab;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.analysis.Clustering;
import dev.kmerlab.analysis.NeighbourJoining;
import dev.kmerlab.analysis.Newick;
import dev.kmerlab.analysis.Phylogeny;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.plot.tree.Phylogram;
import dev.kmerlab.plot.tree.TipColours;
import dev.kmerlab.table.TableText;
import dev.kmerlab.value.Internal;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Plural;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A tree of samples, whose branch lengths are in the unit of the distances that it was made from. Immutable. */
public final class Tree {
    private static final Pattern PICTURE = Pattern.compile("(?i)\\.(png|svg|pdf)$");
    private static final Pattern OTHER_TREE = Pattern.compile("(?i)\\.(nex|nexus|nxs|nexml|phyloxml)(\\.(gz|zst))?$");

    private final List<String> names;
    private final List<String> labels;
    private final Phylogeny phylogeny;
    private final boolean isRooted;
    private final String unit;

    /** What is known of the samples, whose names are in the first column. */
    private final @Nullable Table samples;

    private Tree(List<String> names, Phylogeny phylogeny, boolean isRooted) {
        this(names, names.stream().map(Newick::label).toList(), phylogeny, isRooted, "Mash distance", null);
    }

    private Tree(
            List<String> names,
            List<String> labels,
            Phylogeny phylogeny,
            boolean isRooted,
            String unit,
            @Nullable Table samples) {
        this.names = names;
        this.labels = labels;
        this.phylogeny = phylogeny;
        this.isRooted = isRooted;
        this.unit = unit;
        this.samples = samples;
    }

    /** The distances are asked for only if the method is known. */
    static Tree of(List<String> names, String method, Supplier<Triangle> distances) {
        return switch (method) {
            case "nj" -> new Tree(names, NeighbourJoining.of(distances.get()), false);
            case "upgma" -> new Tree(names, Phylogeny.of(Clustering.byAverageLinkage(distances.get())), true);
            default -> throw new UsageException("'" + method + "' is not a method for trees; choose from nj, upgma");
        };
    }

    /** The same tree, whose scale bar names another unit. */
    Tree in(String other) {
        return new Tree(names, labels, phylogeny, isRooted, other, samples);
    }

    /** The same tree, which can be coloured by the columns of a table of its samples. */
    Tree of(Table sheet) {
        return new Tree(names, labels, phylogeny, isRooted, unit, sheet);
    }

    /** One line of Newick. Neighbour joining finds no root, so its outermost node has three branches. */
    public String newick() {
        return Newick.of(phylogeny, labels);
    }

    /**
     * The same tree with no quotes in its Newick, for R's ape, which would keep them in the names. DendroPy then needs
     * {@code preserve_underscores=True}.
     *
     * @throws KmerlabException if a name has a space or punctuation that needs quotes
     */
    public Tree unquoted() {
        for (String name : names) {
            if (!Newick.canBeBare(name)) {
                throw new KmerlabException("the name '" + name + "' needs quotes in Newick; rename the sample without"
                        + " spaces and ()[]{}:;,'\"=\\, or keep the quotes");
            }
        }
        return new Tree(names, names, phylogeny, isRooted, unit, samples);
    }

    /** As {@link #save(Path, boolean)}, but refuses a file that is there. */
    public Path save(String file) {
        return save(InputNames.path(file), false);
    }

    /** Writes Newick, or the plot if the name ends in .png, .svg or .pdf. */
    public Path save(Path file, boolean overwrite) {
        if (isPicture(file)) {
            if (!overwrite && Files.exists(file)) {
                throw Failures.exists(file);
            }
            return plot().save(file);
        }
        OutputName name = OutputName.of(file);
        if (name.format() != OutputName.Format.ANY
                || OTHER_TREE.matcher(file.toString()).find()) {
            throw name.misnamed("a tree is Newick or a picture", ".nwk, .png, .svg or .pdf");
        }
        OutputFile.write(
                file,
                overwrite,
                sink -> sink.append(new TextBuffer().append(newick()).append('\n')));
        return file;
    }

    /** Whether {@link #save} would draw the tree under this name. */
    @Internal
    public static boolean isPicture(Path file) {
        return PICTURE.matcher(file.toString()).find();
    }

    /** A phylogram with a scale bar. A tree with no root is given one, midway between its two furthest samples. */
    public Plot plot() {
        return plot(TipColours.NONE);
    }

    /** With the samples coloured by a column of the sheet or table that the tree was made from. */
    public Plot plot(String colour) {
        if (samples == null) {
            throw new UsageException("this tree knows only the names of its samples; give a table of them too, as in"
                    + " plot(colour: 'ward', samples: TABLE)");
        }
        return plot(colour, samples);
    }

    /** With the samples coloured by a column of any table that has their names in its first, such as that of clusters. */
    public Plot plot(String colour, Table sheet) {
        Column<?> column = CohortTables.column(sheet, colour);
        Map<String, String> values = new HashMap<>();
        for (int row = 0; row < sheet.rowCount(); row++) {
            values.merge(
                    TableText.field(sheet.column(0), row),
                    TableText.field(column, row),
                    (one, other) -> one.equals(other) ? one : one + ", " + other);
        }
        if (names.stream().noneMatch(values::containsKey)) {
            throw new UsageException("the first column of the table names none of the tree's samples");
        }
        return plot(new TipColours(
                column.name(),
                names.stream().map(name -> values.getOrDefault(name, "")).toList()));
    }

    private Plot plot(TipColours colours) {
        Phylogeny rooted = isRooted ? phylogeny : phylogeny.rootedAtMidpoint();
        return Plot.of(method() + " tree", Phylogram.of(names, rooted, unit, colours));
    }

    @Override
    public String toString() {
        return "Tree of " + Plural.of(names.size(), "sample") + " (" + method()
                + "); use newick(), plot() or save(FILE)";
    }

    private String method() {
        return isRooted ? "UPGMA" : "neighbour-joining";
    }
}
