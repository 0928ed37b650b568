package dev.kmerlab.assessment;

import dev.kmerlab.plot.canvas.Markup;
import dev.kmerlab.plot.canvas.TextStyle;
import dev.kmerlab.work.Version;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An assessment as one page of HTML, which needs no other file and has no script. */
final class AssessmentReport {
    static final String NO_SEQUENCES = "there is no QV by sequence and no BED of errors, since an assembly came as a"
            + " collection or through a pipe; give its file for those";

    private static final int SHOWN = 25;
    private static final Comparator<Contig> WORST_FIRST = Comparator.comparingLong(Contig::unsupported)
            .thenComparingLong(Contig::length)
            .reversed();
    private static final Comparator<Contig> MOST_DUPLICATED_FIRST = Comparator.comparingLong(Contig::duplicated)
            .thenComparingDouble(Contig::duplication)
            .reversed();
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%1$s</title>
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 68em;
              margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
            h1 { font-size: 1.6em; margin-bottom: 0 }
            h2 { font-size: 1.2em; margin: 1.8em 0 .4em }
            p { max-width: 50em }
            .note { color: #555 }
            .warning { background: #fff4e0; border-left: 4px solid #e69f00; padding: .5em .8em }
            .table { overflow-x: auto }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .25em .9em; text-align: right; border-bottom: 1px solid #ddd }
            th { border-bottom-color: #888 }
            .name { text-align: left }
            .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(30em, 100%%), 1fr)); gap: 1em }
            svg { width: 100%%; height: auto }
            </style>
            </head>
            <body>
            <h1>%1$s</h1>
            <p class="note">k = %2$d, by kmerlab %3$s</p>
            %4$s<h2>Accuracy and completeness</h2>
            %5$s
            <p class="note">An unsupported k-mer is one that the reads lack. QV is the Phred score of the error rate that
            those imply: 30 is one wrong base in a thousand, and 60 one in a million. Stretches that the reads miss
            lower it too. %6$s Duplication is the share of the k-mers with the depth of one copy that are assembled more
            than once; here %9$s.</p>
            <h2>Spectra</h2>
            <p class="note">The reads' k-mers by their count, split by how often they were assembled, and by which
            assembly has them. At low counts, k-mers of the reads only are sequencing errors; under a peak they are
            missing from the assembly. More copies than a peak's depth calls for are false duplications. The bar at 0
            holds the unsupported k-mers.</p>
            <div class="plots">
            %7$s</div>
            <h2>Sequences</h2>
            %8$s
            </body>
            </html>
            """;

    private final Findings findings;
    private final List<TitledChart> plots = new ArrayList<>();
    private final List<Contig> worst = new ArrayList<>();
    private final List<Contig> duplicated = new ArrayList<>();
    private long sequences;

    AssessmentReport(Findings findings) {
        this.findings = findings;
    }

    void add(TitledChart plot) {
        plots.add(plot);
    }

    void add(Contig contig) {
        sequences++;
        rank(contig, worst, WORST_FIRST);
        if (contig.duplicated() > 0) {
            rank(contig, duplicated, MOST_DUPLICATED_FIRST);
        }
    }

    private static void rank(Contig contig, List<Contig> shown, Comparator<Contig> order) {
        shown.add(contig);
        shown.sort(order);
        if (shown.size() > SHOWN) {
            shown.removeLast();
        }
    }

    String html() {
        String names =
                findings.assemblies().stream().map(Findings.Assembly::name).collect(Collectors.joining(" and "));
        return text(
                PAGE,
                Markup.escape(names + " against " + findings.reads().name()),
                findings.reads().k(),
                Markup.escape(Version.current()),
                findings.warnings().stream()
                        .map(warning -> "<p class=\"warning\"><b>Warning:</b> " + Markup.escape(warning) + ".</p>\n")
                        .collect(Collectors.joining()),
                summary(),
                findings.hasCompleteness()
                        ? text(
                                "Completeness is the share held of the reads' solid k-mers, the %,d of count %d or more.",
                                findings.solidKmers(), findings.solidFrom())
                        : "",
                plots.stream()
                        .map(plot -> plot.svg(640, 400).replaceFirst("^<\\?xml.*\n", ""))
                        .collect(Collectors.joining()),
                sequences == 0 ? "<p>Here " + NO_SEQUENCES + ".</p>" : contigs() + duplications(),
                Markup.escape(findings.duplicationNote()));
    }

    private String summary() {
        return table(
                1,
                List.of("assembly", "k-mers", "unsupported", "QV", "completeness", "duplication"),
                findings.scores().stream()
                        .map(score -> List.of(
                                score.name(),
                                text("%,d", score.kmers()),
                                text("%,d", score.unsupported()),
                                qv(score.qv()),
                                percent(score.completeness()),
                                percent(score.duplication()))));
    }

    private String contigs() {
        return text(
                        "<p class=\"note\">%s, from the most unsupported k-mers down. Beside this report,"
                                + " <code>sequences.tsv</code> lists them all, and <code>*errors.bed</code> the places.</p>\n",
                        sequences > SHOWN ? text("The first %d of %,d", SHOWN, sequences) : "All sequences")
                + table(
                        2,
                        List.of("assembly", "sequence", "length", "k-mers", "unsupported", "QV"),
                        worst.stream()
                                .map(contig -> List.of(
                                        contig.assembly(),
                                        TextStyle.fit(contig.id(), 80),
                                        text("%,d", contig.length()),
                                        text("%,d", contig.kmers()),
                                        text("%,d", contig.unsupported()),
                                        qv(contig.qv()))));
    }

    private String duplications() {
        return duplicated.isEmpty()
                ? ""
                : "\n<h2>False duplications</h2>\n<p class=\"note\">From the most duplicated k-mers down. A sequence that is"
                        + " mostly duplicated, and shares that with a longer one, is likely a haplotig of it.</p>\n"
                        + table(
                                3,
                                List.of(
                                        "assembly",
                                        "sequence",
                                        "shared with",
                                        "length",
                                        "duplicated k-mers",
                                        "duplication"),
                                duplicated.stream()
                                        .map(contig -> List.of(
                                                contig.assembly(),
                                                TextStyle.fit(contig.id(), 80),
                                                TextStyle.fit(contig.sharedWith(), 80),
                                                text("%,d", contig.length()),
                                                text("%,d", contig.duplicated()),
                                                percent(contig.duplication()))));
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "none" : text("%.2f%%", 100 * share);
    }

    /** @param names how many of the first columns are text */
    private static String table(int names, List<String> header, Stream<List<String>> rows) {
        return "<div class=\"table\"><table>\n" + row("th", names, header)
                + rows.map(cells -> row("td", names, cells)).collect(Collectors.joining()) + "</table></div>";
    }

    private static String row(String tag, int names, List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> text(
                        "<%1$s%2$s>%3$s</%1$s>", tag, i < names ? " class=\"name\"" : "", Markup.escape(cells.get(i))))
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String qv(double qv) {
        return Double.isNaN(qv) ? "none" : Double.isInfinite(qv) ? "∞" : text("%.1f", qv);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
