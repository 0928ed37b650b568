package dev.kmerlab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class PlotTest {
    private static final String NAME = "<script>\"&\033]";

    private static Table table() {
        return Table.create(
                "t",
                StringColumn.create("name", IntStream.range(0, 30).mapToObj(i -> i == 3 ? "" : NAME + i % 11)),
                LongColumn.create("count", LongStream.range(0, 30).map(i -> i * i * i)),
                DoubleColumn.create("gc", IntStream.range(0, 30).mapToDouble(i -> (i - 9.0) / (i % 7))));
    }

    static Stream<Plot> plots() {
        var dna = new Dna(8);
        String genome = dna.bases(5000);
        var reads = Fixtures.of(dna.reads(genome, 2000, 100), Fixtures.quiet()).named(NAME);
        var one = Fixtures.of(List.of(genome), Fixtures.quiet());
        var empty = Fixtures.of(List.of(), Fixtures.quiet());
        return Stream.of(
                reads.spectrum().plot(),
                reads.spectrum().plot(one.spectrum()),
                empty.spectrum().plot(),
                reads.profile(genome).plot(),
                reads.profile("").plot(),
                Kmerlab.entropyFilter(31, 0.7).profile(genome + "N").plot(),
                reads.jointHistogram(one).plot(),
                empty.jointHistogram(empty).plot(),
                Kmerlab.compare(List.of(reads, one, empty)).plot(),
                Plot.of(table(), PlotOptions.scatter("count", "gc").colour("name")),
                Plot.of(table(), PlotOptions.scatter("name", "count").colour("gc")),
                Plot.of(table(), PlotOptions.line("count", "gc")),
                Plot.of(table(), PlotOptions.bar("name", "gc").colour("name")),
                Plot.of(table(), PlotOptions.histogram("gc").colour("name")),
                Plot.of(table().first(1), PlotOptions.histogram("count")),
                Plot.of(table().emptyCopy(), PlotOptions.bar("name")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("plots")
    void everyFormIsSoundWhateverTheNames(Plot untitled) throws Exception {
        Plot plot = untitled.title(NAME).size(500, 400);
        var image = javax.imageio.ImageIO.read(new ByteArrayInputStream(plot.png()));
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(500, 400);
        // The title is the black at the top.
        assertThat(IntStream.of(image.getRGB(0, 0, 500, 35, null, 0, 500))).contains(0xff000000);
        var svg = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(plot.svg().getBytes(UTF_8)));
        assertThat(svg.getDocumentElement().getAttribute("width")).isEqualTo("500");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(plot.text(60, 20, false, false))
                .startsWith("<script>\"&?]\n")
                .matches("[ -~\n]*");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("plots")
    void labelsStayTextInSvgAndPdf(Plot plain) throws Exception {
        Plot plot = plain.title("(µ \\ Ж) <b>").xLabel("深さ").yLabel("höhe");
        assertThat(plot.svg()).contains(">(µ \\ Ж) &lt;b&gt;<", ">深さ<", ">höhe<");
        try (var pdf = Loader.loadPDF(plot.pdf())) {
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\s", "")).contains("\\Ж)<b>", "深さ", "höhe");
        }
        assertThat(plot.toString()).contains("深さ", "höhe");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("plots")
    void anyRangeCanBeDrawnAndFitsTheScreen(Plot plot) {
        List<Plot> views = new ArrayList<>(
                List.of(plot.xRange(0, 2), plot.xRange(-1e90, 1e90).yRange(1, 1.000001)));
        if (plot.toString().startsWith("jaccard") || plot.toString().contains("  name\n")) {
            assertThatIllegalArgumentException().isThrownBy(plot::logX).withMessageContaining("names");
        } else {
            views.add(plot.logX().logY());
            views.add(plot.xRange(0, 200).yRange(0, 1e6).logY().logX());
            views.add(plot.logX(false).xRange(1e12, 1e12 + 1e-3));
            views.add(plot.logX().xRange(0, 1e-9));
        }
        for (Plot view : views) {
            assertThat(view.size(200, 200).svg()).doesNotContain("NaN", "Infinity");
            assertThat(view.text(60, 20, true, false).lines())
                    .hasSizeLessThan(21)
                    .allMatch(line -> line.length() <= 60);
        }
    }

    @Test
    void aPlotOutlivesChangesToItsTable() {
        Table table = table();
        Plot plot = Plot.of(table, PlotOptions.scatter("count", "gc"));
        byte[] before = plot.pdf();
        table.clear();
        assertThat(plot.pdf()).isEqualTo(before);
    }

    @Test
    void whatCannotBeDrawnIsRefusedAtOnce() {
        Plot plot = Plot.of(table(), PlotOptions.histogram("count"));
        Map.<String, Runnable>of(
                        "lower number to a higher", () -> plot.xRange(5, 5),
                        "NaN", () -> plot.yRange(0, Double.NaN),
                        "must end above 0", () -> plot.yRange(-5, 0).logY(),
                        ".png, .svg or .pdf", () -> plot.save("figure.jpg"),
                        "stand at 1 to 11",
                                () -> Plot.of(table(), PlotOptions.bar("name")).xRange(12, 20),
                        "unknown column 'size'", () -> Plot.of(table(), PlotOptions.bar("size")),
                        "does not hold numbers", () -> Plot.of(table(), PlotOptions.line("gc", "name")),
                        "more than 24",
                                () -> Plot.of(table(), PlotOptions.bar("name").colour("count")))
                .forEach((message, call) -> assertThatIllegalArgumentException()
                        .isThrownBy(call::run)
                        .withMessageContaining(message));
    }
}
