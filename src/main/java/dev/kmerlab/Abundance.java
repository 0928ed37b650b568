package dev.kmerlab;

import dev.kmerlab.abundance.CamiProfile;
import dev.kmerlab.abundance.Community;
import dev.kmerlab.abundance.Profiler;
import dev.kmerlab.cohort.CohortTables;
import dev.kmerlab.cohort.SampleTable;
import dev.kmerlab.cohort.Selection;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.OutputName;
import dev.kmerlab.plot.chart.ShareChart;
import dev.kmerlab.table.TableText;
import dev.kmerlab.table.Tables;
import dev.kmerlab.taxonomy.Taxonomy;
import dev.kmerlab.value.Internal;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Which of a cohort's samples, the references, each of some metagenomes holds, and how much of each. */
public final class Abundance implements Report {
    private final SampleTable references;
    private final AbundanceOptions options;
    private final Monitor monitor;
    private final List<Community> communities;

    /** Read at first need, so that a sheet's taxa matter only to those who ask for them. */
    private @Nullable Taxonomy taxonomy;

    Abundance(Selection selection, AbundanceOptions options, List<?> metagenomes, Job job) {
        this.options = options;
        references = selection.table();
        monitor = job.monitor();
        if (options.rank != null) {
            taxonomy().requireRank(options.rank);
        } else if (options.taxonomy != null) {
            taxonomy();
        }
        communities = Profiler.run(selection, metagenomes, options.name, options.minAni, options.reading, job);
    }

    /** The names of the metagenomes. */
    public List<String> names() {
        return communities.stream().map(Community::name).toList();
    }

    /**
     * A row for each reference that a metagenome holds, the deepest first. Columns: sample, the reference; ani, the identity;
     * depth, the mean count of its k-mers; abundance, its share of the depths; share, its share of the metagenome's k-mer
     * occurrences; found, the k-mers that it won; and metagenome. A figure that the data cannot tell is missing.
     */
    @Override
    public Table table() {
        return options.rank != null ? table(options.rank) : Tables.of("abundance", Community.COLUMNS, rows(null));
    }

    /** The sums for each taxon of a rank, whose name stands under sample. Its ani is that of its best reference, and taxid comes last. */
    public Table table(String rank) {
        return Tables.of(
                "abundance by " + rank,
                Community.COLUMNS.whole(
                        "taxid", row -> taxonomy().taxon(row.number()).id()),
                rows(rank));
    }

    /** Of one metagenome, the share of the k-mer occurrences that no reference accounts for, reading errors included. */
    public double unexplained() {
        if (communities.size() > 1) {
            throw new UsageException("there are several metagenomes; name one of " + CohortTables.some(names()));
        }
        return communities.getFirst().unexplained();
    }

    /** The same for one of several. It is NaN if a depth is unknown. */
    public double unexplained(String metagenome) {
        if (!names().contains(metagenome)) {
            throw new UsageException("there is no metagenome '" + metagenome + "' among " + CohortTables.some(names()));
        }
        return communities.get(names().indexOf(metagenome)).unexplained();
    }

    /** A bar for each reference; or for several metagenomes, a stack for each. */
    @Override
    public Plot plot() {
        return draw(options.rank);
    }

    /** The same by the taxa of a rank. */
    public Plot plot(String rank) {
        return draw(rank);
    }

    /** As {@link #save(Path, boolean)}, but refuses a file that is there. */
    public Path save(String file) {
        return save(InputNames.path(file), false);
    }

    /** Writes a CAMI profile; or the table for a name in .tsv or .csv, and the plot for one in .png, .svg or .pdf. */
    public Path save(Path file, boolean overwrite) {
        if (file.toString().matches("(?is).*\\.(png|svg|pdf)")) {
            return plot().save(file);
        }
        OutputName name = OutputName.of(file);
        switch (name.format()) {
            case ANY -> saveProfile(this, file, overwrite);
            case TSV, CSV ->
                OutputFile.write(file, overwrite, sink -> TableText.write(table(), name.separator(), sink));
            default -> throw name.misnamed("abundances are a CAMI profile or a table", ".profile, .tsv or .csv");
        }
        return file;
    }

    /** Writes a CAMI profile under any name. */
    @Internal
    public static void saveProfile(Abundance found, Path file, boolean overwrite) {
        TextBuffer text = CamiProfile.of(found.communities, found.taxonomy());
        OutputFile.write(file, overwrite, sink -> sink.append(text));
    }

    /** A line for each metagenome. */
    @Override
    public String toString() {
        return communities.stream().map(this::describe).collect(Collectors.joining("\n"));
    }

    private String describe(Community community) {
        return "Abundance in " + community.name() + ": "
                + Plural.of(community.rows().size(), "reference") + " at an identity of " + options.minAni + " or more"
                + (Double.isNaN(community.unexplained())
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; %.1f%% of the k-mers read are unexplained, reading errors included",
                                100 * community.unexplained()));
    }

    private List<Community.Row> rows(@Nullable String rank) {
        String known = rank == null ? null : taxonomy().requireRank(rank);
        return communities.stream()
                .flatMap(community -> (known == null ? community.rows() : community.byRank(known, taxonomy())).stream())
                .toList();
    }

    private Plot draw(@Nullable String rank) {
        List<ShareChart.Share> shares = rows(rank).stream()
                .map(row -> new ShareChart.Share(row.metagenome(), row.name(), row.abundance()))
                .toList();
        return Plot.of(
                "abundance" + (rank == null ? "" : " by " + rank)
                        + (names().size() > 1 ? "" : " in " + names().getFirst()),
                ShareChart.of(names(), shares, "share of genome copies"));
    }

    private synchronized Taxonomy taxonomy() {
        if (taxonomy == null) {
            taxonomy = Taxonomy.of(references, options.taxonomy, monitor);
        }
        return taxonomy;
    }
}
