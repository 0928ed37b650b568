package dev.kmerlab.workbench.display;

import dev.kmerlab.Assessment;
import dev.kmerlab.Cohort;
import dev.kmerlab.Comparison;
import dev.kmerlab.Growth;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Plot;
import dev.kmerlab.Report;
import dev.kmerlab.Tree;
import dev.kmerlab.plot.canvas.Markup;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** A value's forms by MIME type: always plain text, and HTML or an image where that shows it better. */
public final class RichForms {
    private static final int TABLE_ROWS = 21;
    private static final String LEFT = " style=\"text-align:left\"";
    private static final String FIXED_WIDTH = " style=\"text-align:left;font-family:monospace\"";

    private RichForms() {}

    public static Map<String, String> of(Object value) {
        Map<String, String> forms = new HashMap<>(Map.of("text/plain", Display.text(value, Display.PLAIN)));
        if (value instanceof Plot plot) {
            forms.put("image/png", Base64.getEncoder().encodeToString(plot.png()));
        } else if (value instanceof KmerCollection collection && collection.isOpen()) {
            forms.put("text/html", card(collection));
        } else if (value instanceof Tree tree) {
            return of(tree.plot());
        } else if (value instanceof Cohort cohort && cohort.isOpen()) {
            forms.put(
                    "text/html",
                    "<p>" + Markup.escape(cohort.toString()) + "</p>"
                            + table(TableExcerpt.of(cohort.samples(), TABLE_ROWS)));
        } else if (value instanceof Assessment judged) {
            forms.putAll(report(judged, judged.warnings().stream().map(warning -> "warning: " + warning)));
        } else if (value instanceof Report report) {
            forms.putAll(report(report, report.toString().lines()));
        } else if (value instanceof Growth growth) {
            return of(growth.table());
        } else if (value instanceof Comparison comparison) {
            forms.put("text/html", table(TableExcerpt.of(comparison, TABLE_ROWS)));
        } else if (value instanceof Table table) {
            forms.put("text/html", table(TableExcerpt.of(table, TABLE_ROWS)));
        }
        return forms;
    }

    public static Map<String, String> progress(String stage, long done, long total) {
        String line = ProgressBar.line(stage, done, total);
        String html = total > 0
                ? "<progress value=\"" + Math.min(done, total) + "\" max=\"" + total + "\"></progress> "
                        + Markup.escape(stage)
                : "<progress></progress> " + Markup.escape(line);
        return Map.of("text/plain", line, "text/html", html);
    }

    /** A front end shows one form alone, so the HTML has the image too. */
    private static Map<String, String> report(Report report, Stream<String> text) {
        Plot plot = report.plot();
        String png = Base64.getEncoder().encodeToString(plot.png());
        String words = text.map(line -> Markup.escape(line) + "<br>").collect(Collectors.joining());
        String image = "<img alt=\"" + Markup.escape(plot.title()) + "\" width=\"800\" src=\"data:image/png;base64,"
                + png + "\">";
        return Map.of(
                "text/html",
                verbatim(words) + table(TableExcerpt.of(report.table(), TABLE_ROWS)) + image,
                "image/png",
                png);
    }

    private static String card(KmerCollection collection) {
        List<String> names = List.of("k", "distinct", "total", "bytes", "bits per k-mer", "mode", "evidence");
        List<String> values = List.of(String.format(
                        Locale.ROOT,
                        "%d|%,d|%,d|%,d|%.1f|%s|%s",
                        collection.k(),
                        collection.size(),
                        collection.total(),
                        collection.bytes(),
                        collection.bitsPerKmer(),
                        collection.mode(),
                        collection.evidence())
                .split("\\|"));
        return verbatim(
                "<div style=\"display:inline-block;border:1px solid #bbb;border-radius:6px;padding:6px 12px\"><b>"
                        + Markup.escape(collection.name()) + "</b> <small>KmerCollection</small><table>"
                        + row("th", names, _ -> "") + row("td", values, _ -> "") + "</table></div>");
    }

    private static String table(TableExcerpt excerpt) {
        IntFunction<String> style = column -> excerpt.numeric().get(column) ? "" : LEFT;
        IntFunction<String> cellStyle = column -> excerpt.hasBases(column) ? FIXED_WIDTH : style.apply(column);
        String body = excerpt.rows().stream()
                .skip(1)
                .map(cells -> row("td", cells, cellStyle))
                .collect(Collectors.joining("\n"));
        return verbatim("<table><thead>" + row("th", excerpt.rows().getFirst(), style) + "</thead>\n<tbody>" + body
                + "</tbody></table><small>" + excerpt.size() + "</small>");
    }

    private static String row(String tag, List<String> cells, IntFunction<String> attributes) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<" + tag + attributes.apply(i) + ">" + Markup.escape(cells.get(i)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    /** Keeps MathJax from taking dollar signs for formulas. */
    private static String verbatim(String html) {
        return "<div class=\"tex2jax_ignore mathjax_ignore\">" + html + "</div>";
    }
}
