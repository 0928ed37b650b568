package dev.kmerlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kmerlab.Histogram;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.Spectra;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCommandTest {
    private static final NavigableMap<Long, Long> ROWS = new Spectra(1)
            .diploid(100_000, 0.01, 21, 15)
            .errors(100_000, 0.01, 21)
            .rows();

    @TempDir
    Path folder;

    private static String lines(Map<Long, Long> rows, String format) {
        return rows.entrySet().stream()
                .map(row -> String.format(Locale.ROOT, format, row.getKey(), row.getValue()))
                .collect(Collectors.joining());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("h.txt"), text);
    }

    private static Map<String, String> row(String out) {
        List<String[]> lines = out.lines().map(line -> line.split("\t", -1)).toList();
        assertThat(lines).hasSize(2);
        Map<String, String> row = new LinkedHashMap<>();
        IntStream.range(0, lines.getFirst().length).forEach(i -> row.put(lines.getFirst()[i], lines.getLast()[i]));
        return row;
    }

    @Test
    void diploidReadsGiveOneModelByEveryWay() throws IOException {
        var dna = new Dna(2);
        String genome = dna.bases(50_000);
        var other = new StringBuilder(genome);
        for (int i = 0; i < 1000; i++) {
            int at = dna.below(genome.length());
            other.setCharAt(at, "CGTA".charAt("ACGT".indexOf(genome.charAt(at))));
        }
        var reads = new ArrayList<>(dna.reads(genome, 10_000, 100));
        reads.addAll(dna.reads(other.toString(), 10_000, 100));
        Path fasta = Files.writeString(folder.resolve("reads.fa"), Dna.fasta(reads, 100));
        Path built = folder.resolve("reads");
        Run.kmerlab("build", "-k", 22, "--min-count", 3, "-o", built, fasta).ok();

        Run run = Run.kmerlab("model", built, "--plot", folder.resolve("m.svg"));
        Map<String, String> model = row(run.ok());
        assertThat(run.err()).doesNotContain("warning");
        assertThat(model.keySet())
                .startsWith("genomeSize", "heterozygosity", "coverage", "errorRate", "repeats", "solid");
        assertThat(Long.parseLong(model.get("genomeSize"))).isCloseTo(50_000, withinPercentage(2));
        assertThat(Double.parseDouble(model.get("heterozygosity"))).isCloseTo(0.02, withinPercentage(10));
        // One read in four has an error, and those near its ends spoil fewer k-mers.
        assertThat(Double.parseDouble(model.get("errorRate"))).isCloseTo(0.0025, withinPercentage(10));
        assertThat(folder.resolve("m.svg"))
                .content()
                .contains("heterozygous", "errors", "solid from " + model.get("solid"));

        Path histogram = file(Run.kmerlab("histogram", built, "--spectrum", "--format", "genomescope")
                .ok());
        assertThat(row(Run.kmerlab("model", histogram, "-k", 22).ok())).isEqualTo(model);
        Map<String, String> script =
                row(Run.kmerlab("run", "genome-size", built).ok());
        assertThat(script.keySet()).startsWith("genomeSize", "kmerCoverage", "trough", "peak");
        assertThat(script.keySet()).containsAll(model.keySet());
        model.forEach((name, value) ->
                assertThat(Double.valueOf(script.get(name))).as(name).isEqualTo(Double.valueOf(value)));
        Run.kmerlab("model", built, "-k", 21).fails(1, "has k = 22");

        try (var stranded = Fixtures.of(reads, Fixtures.quiet().stranded(true))) {
            assertThatThrownBy(stranded.spectrum()::fit).hasMessageContaining("stranded");
        }
    }

    @Test
    void aShallowGenomeIsNotItsOrganelle() throws IOException {
        var dna = new Dna(3);
        var reads = new ArrayList<>(dna.reads(dna.bases(50_000), 2500, 100));
        reads.addAll(dna.reads(dna.bases(3000), 6000, 100));
        Path fasta = Files.writeString(folder.resolve("reads.fa"), Dna.fasta(reads, 100));
        Run run = Run.kmerlab("run", "genome-size", "-k", 21, fasta);
        assertThat(Long.parseLong(row(run.ok()).get("genomeSize"))).isCloseTo(50_000, withinPercentage(20));
        assertThat(run.err()).contains("warning", "shallow", "organelle");
    }

    @Test
    void everyCountersHistogramIsRead() throws IOException {
        for (String text : List.of(
                "0 0\n" + lines(ROWS, "%d %d\n"),
                lines(ROWS, "%d\t%d\n") + "9000\t0\n",
                lines(ROWS, "%d\t%d\t0.5123\t1.0000\n"),
                "\uFEFF\"count\",\"kmers\"\r\n" + lines(ROWS, "%d,\"%d\"\r\n") + ",\r\n",
                "\nHistogram of unique 21-mers of x\n\n  Input: 1,234 unique 21-mers\n\n     Freq:        Count   Cum. %\n"
                        + lines(ROWS.descendingMap(), "    %5d: %12d    12.5%%\n"),
                "Number of 21-mers that are:\n  unique   12  (exactly one instance)\n\nfrequency  kmers\n--------- -----\n"
                        + lines(ROWS, "%9d %12d  0.5000  0.2500  0.125\n"))) {
            assertThat(Kmerlab.readHistogram(file(text).toString(), 21).rows()).isEqualTo(ROWS);
            assertThat(Run.kmerlab("model", file(text), "-k", 21).err()).isEmpty();
        }
        Run.kmerlab("model", folder.resolve("h.txt")).ok();
        Run.kmerlab("model", folder.resolve("h.txt"), "-k", 31).fails(1, "has k = 21, not 31");
        Path ofKat = file("# Title:21-mer spectra\n# Kmer value:21\n###\n" + lines(ROWS, "%d %d\n"));
        Run.kmerlab("model", ofKat).ok();
        Run.kmerlab("model", ofKat, "-k", 31).fails(1, "has k = 21, not 31");
    }

    @Test
    void aLastRowThatLumpsGetsAWarningIfItLosesMuch() throws IOException {
        // The genome has 3 million occurrences.
        Map<String, String> said =
                Map.of("255 4000\n", "warning", "10001 90\n", "warning", "601 120\n", "note", ">= 99 900\n", "note");
        for (var last : said.entrySet()) {
            Run run = Run.kmerlab("model", file(lines(ROWS, "%d %d\n") + last.getKey()), "-k", 21);
            run.ok();
            assertThat(run.err().lines())
                    .singleElement()
                    .asString()
                    .startsWith(last.getValue())
                    .contains("lump");
        }
        assertThat(Run.kmerlab("model", file(lines(ROWS, "%d %d\n") + "255 40\n"), "-k", 21)
                        .err())
                .isEmpty();
    }

    @Test
    void aTriploidsPatternsAreTheLastColumns() throws IOException {
        int differing = (int) (100_000 * (1 - Math.pow(0.99, 21)));
        var rows = new Spectra(1)
                .peak(differing, 15)
                .peak(differing, 30)
                .peak(100_000 - differing, 45)
                .rows();
        Map<String, String> model =
                row(Run.kmerlab("model", file(lines(rows, "%d %d\n")), "-k", 21).ok());
        assertThat(model.keySet()).endsWith("quality", "AAB", "ABC");
        assertThat(Double.parseDouble(model.get("AAB"))).isCloseTo(0.01, withinPercentage(5));
    }

    /** The genome's repeats have a tail that falls as the count to the power 2.5. */
    @Test
    void onlyAHistogramThatLostCountsGetsAWarning() throws IOException {
        NavigableMap<Long, Long> all = new TreeMap<>(ROWS);
        LongStream.range(100, 4000).forEach(count -> all.put(count, Math.round(1e8 / Math.pow((double) count, 2.5))));
        all.values().removeIf(kmers -> kmers == 0);
        LongStream.range(0, 300).forEach(i -> all.put(5000 + 137 * i, 1L));
        String head = lines(all.headMap(1000L), "%d\t%d\n");
        long kmers = all.tailMap(500L).values().stream().mapToLong(n -> n).sum();
        long occurrences = all.tailMap(1000L).entrySet().stream()
                .mapToLong(row -> row.getKey() * row.getValue())
                .sum();
        Map.of(
                        lines(all.headMap(500L), "%d\t%d\n") + "500\t" + kmers + "\n",
                        "lump the higher counts",
                        lines(all.headMap(500L, true), "%d\t%d\n"),
                        "cut the higher counts off",
                        head + "1000\t" + occurrences / 1000 + "\n",
                        "",
                        lines(ROWS, "%d %d\n") + "10001 1\n",
                        "",
                        lines(all, "%d %d\n"),
                        "")
                .forEach((text, warning) -> assertThatCode(() -> {
                            String err =
                                    Run.kmerlab("model", file(text), "-k", 21).err();
                            assertThat(err).contains(warning);
                            assertThat(err.contains("last row")).isEqualTo(!warning.isEmpty());
                        })
                        .doesNotThrowAnyException());
    }

    @Test
    void fastksBinaryFileKeepsItsKAndEveryOccurrence() throws IOException {
        int high = 32_767;
        ByteBuffer bytes = ByteBuffer.allocate(28 + 8 * high).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(21)
                .putInt(1)
                .putInt(high)
                .putLong(ROWS.getOrDefault(1L, 0L))
                .putLong(120_001);
        LongStream.range(1, high).forEach(count -> bytes.putLong(ROWS.getOrDefault(count, 0L)));
        Path file = Files.write(folder.resolve("reads.hist"), bytes.putLong(3).array());
        Histogram read = Kmerlab.readHistogram(file.toString());
        assertThat(read.rows().headMap((long) high)).isEqualTo(ROWS);
        assertThat(read.rows().tailMap((long) high)).isEqualTo(Map.of(40_000L, 2L, 40_001L, 1L));
        Run run = Run.kmerlab("model", file);
        assertThat(row(run.ok())).containsEntry("ploidy", "2");
        assertThat(run.err()).doesNotContain("last row");
        Run.kmerlab("model", file, "-k", 31).fails(1, "has k = 21, not 31");
        Run.kmerlab("model", Files.write(file, Arrays.copyOf(bytes.array(), 5000)))
                .fails(1, "has 5000 bytes");
    }

    @Test
    void anErrorQuotesTheLineInItsOwnLetters() throws IOException {
        Run.kmerlab("model", file("1 5\nGröße 合計\n"), "-k", 21).fails(1, "Größe 合計");
        Path latin = Files.write(folder.resolve("l.txt"), new byte[] {'1', ' ', '5', '\n', 'G', (byte) 0xf6});
        Run.kmerlab("model", latin, "-k", 21).fails(1, "Gö");
    }

    @Test
    void whatIsNoHistogramIsRefused() throws IOException {
        Map.of(
                        "",
                        "is not a histogram",
                        ">a\nACGT\n",
                        "is not a histogram",
                        "1 5\n2 -3\n",
                        "line 2",
                        "1\t1,234\n",
                        "line 1",
                        "1\t1.000\n",
                        "line 1",
                        "1 99999999999999999999\n",
                        "line 1",
                        "1 5\n2 3\n1 4\n",
                        "second row for count 1",
                        "1 5\ntotal 5\n",
                        "line 2",
                        "Histogram of 21-mer instances of x\n 1: 5 100%\n",
                        "without -k",
                        IntStream.range(0, 30)
                                .mapToObj(i -> (1 + 2 * i) + " 5\n")
                                .collect(Collectors.joining()),
                        "rise by 2")
                .forEach((text, message) -> assertThatCode(
                                () -> Run.kmerlab("model", file(text), "-k", 21).fails(1, message))
                        .doesNotThrowAnyException());
        Run.kmerlab("model", file("NA 50\n2 7\n"), "-k", 21).fails(1, "line 1");
        Run.kmerlab("model", file("about 1,50\n2,7\n"), "-k", 21).fails(1, "line 1");
        Run.kmerlab("model", file("# a note\n1,50\n#REF!,7\n3,2\n"), "-k", 21).fails(1, "line 3");
        Path good = file(lines(ROWS, "%d %d\n"));
        Run.kmerlab("model", good).fails(1, "give the option k");
        Run.kmerlab("model", good, "-k", 21, "--ploidy", 9).fails(2, "from 1 to 8");
        Run.kmerlab("model", good, "-k", 21, "--coverage", "NaN").fails(2, "coverage");
    }

    @Test
    void aDeclinedSpectrumIsStillPlotted() throws IOException {
        Path plot = folder.resolve("bare.svg");
        Run.kmerlab("model", file("1 9000\n2 800\n3 50\n"), "-k", 21, "--plot", plot)
                .fails(1, "has no peak");
        assertThat(plot).content().contains("k-mer spectrum");
    }
}
