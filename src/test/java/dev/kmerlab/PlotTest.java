package dev.kmerlab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlotTest {
    private static final String NAME = "<script>\"&\033]";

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
                Kmerlab.compare(List.of(reads, one, empty)).plot());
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
}
