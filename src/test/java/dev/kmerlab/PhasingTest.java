package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Phase blocks against planted switches, and against their definition on strings. */
class PhasingTest {
    private final Dna dna = new Dna(26);

    @TempDir
    Path folder;

    private record Marker(int start, int end, String parent) {}

    /** Differs at every so many bases, from half that on. */
    private static String differing(String bases, int step) {
        char[] letters = bases.toCharArray();
        for (int at = step / 2; at < letters.length; at += step) {
            letters[at] = letters[at] == 'A' ? 'C' : 'A';
        }
        return new String(letters);
    }

    /** Takes from each in turn, up to each end. */
    private static String mosaic(String first, String second, int... ends) {
        var out = new StringBuilder();
        for (int i = 0; i < ends.length; i++) {
            out.append(i % 2 == 0 ? first : second, out.length(), ends[i]);
        }
        return out.toString();
    }

    private Path write(String name, String... sequences) throws IOException {
        return Files.writeString(folder.resolve(name), Dna.fasta(List.of(sequences), 70));
    }

    @Test
    void plantedSwitchesAreFoundAtTheirPlaces() throws IOException {
        String mother = dna.bases(200_000);
        String father = differing(mother, 100);
        for (var parent : Map.of("mother", mother, "father", father).entrySet()) {
            Fixtures.of(List.of(parent.getValue()), Fixtures.quiet().k(21).to(folder.resolve(parent.getKey())))
                    .close();
        }
        // Each difference gives 21 markers. Four differences are a slip, and five a switch.
        Path contigs = write(
                "asm.fa",
                mosaic(mother, father, 30_000, 30_400, 100_000, 100_500, 150_000, 200_000),
                "ACGT",
                Naive.reverseComplement(father.substring(0, 1000)));
        Path bed = folder.resolve("blocks.bed");
        Path plot = folder.resolve("blocks.svg");
        Object[] command = {
            "phase", folder.resolve("mother"), folder.resolve("father"), contigs, "-o", bed, "--plot", plot
        };
        List<String> out = Run.kmerlab(command).ok().lines().toList();

        assertThat(Files.readAllLines(bed))
                .containsExactly(
                        "s0\t30\t99971\tmother\t0.004000\t84\t21000",
                        "s0\t100030\t100471\tfather\t0.000000\t0\t105",
                        "s0\t100530\t149971\tmother\t0.000000\t0\t10395",
                        "s0\t150030\t199971\tfather\t0.000000\t0\t10500",
                        "s2\t29\t970\tfather\t0.000000\t0\t210");
        assertThat(out.getFirst()).isEqualTo("blocks\tn50\tmarkers\tswitchErrors\tswitchErrorRate");
        assertThat(out.getLast()).startsWith("5\t49941\t42210\t84\t0.00199");
        assertThat(plot).content().contains("s0", "s2", "mother", "switch error");
        Run.kmerlab(command).fails(1, "exists");
        Run.kmerlab("phase", command[1], command[2], write("other.fa", dna.bases(500)))
                .fails(1, "no phase block");
        Run.kmerlab("phase", command[1], command[2], contigs, "--switches", 0).fails(2, "1 or more");
    }

    @ParameterizedTest
    @CsvSource({"21, 100, 20000, false", "15, 40, 150, false", "41, 1, 20000, false", "19, 60, 400, true"})
    void blocksEqualTheirDefinition(int k, int switches, int range, boolean compress) throws IOException {
        String mother = dna.bases(80_000);
        String father = differing(mother, 90);
        int[] ends = IntStream.iterate(10, end -> end < 80_000, end -> end + 1 + dna.below(700))
                .toArray();
        String mixed = mosaic(mother, father, ends);
        List<String> contigs = new ArrayList<>(List.of(mixed.substring(0, 9000) + "NNN" + mixed.substring(9000)));
        for (int i = 0; i < 100; i++) {
            int from = dna.below(70_000);
            contigs.add(mixed.substring(from, from + dna.below(900)));
        }
        BuildOptions options = Fixtures.quiet().k(k).compress(compress);
        try (var hers = Fixtures.of(List.of(mother), options);
                var his = Fixtures.of(List.of(father), options);
                var hapmers = Kmerlab.hapmers(HapmerOptions.defaults().solid(1), hers, his)) {
            var ofMother = Naive.count(List.of(compress ? mother.replaceAll("(.)\\1+", "$1") : mother), k);
            var ofFather = Naive.count(List.of(compress ? father.replaceAll("(.)\\1+", "$1") : father), k);
            List<String> expected = new ArrayList<>();
            for (int i = 0; i < contigs.size(); i++) {
                blocks("s" + i, markers(contigs.get(i), k, compress, ofMother, ofFather), switches, range, expected);
            }
            String file = write("asm.fa", contigs.toArray(String[]::new)).toString();
            Phasing phasing = hapmers.phase(
                    file, PhaseOptions.defaults().switches(switches).range(range));
            assertThat(phasing.blocks().stream()
                            .map(row -> String.join(
                                    " ",
                                    row.getString("id"),
                                    "" + row.getLong("start"),
                                    "" + row.getLong("end"),
                                    row.getString("parent"),
                                    "" + row.getLong("switchErrors"),
                                    "" + row.getLong("markers"))))
                    .hasSizeGreaterThan(100)
                    .containsExactlyElementsOf(expected);
            assertThat(phasing.plot().xRange(0, 2000).toString()).contains("the longest 30 of 101", "s0", "mmm", "FFF");
            assertThatThrownBy(() -> phasing.save(Path.of(file), true)).hasMessageContaining("BED");
        }
    }

    private static List<Marker> markers(
            String contig, int k, boolean compress, Map<String, Long> mother, Map<String, Long> father) {
        int[] runs = IntStream.rangeClosed(0, contig.length())
                .filter(at ->
                        !compress || at == 0 || at == contig.length() || contig.charAt(at) != contig.charAt(at - 1))
                .toArray();
        var letters = new StringBuilder();
        IntStream.range(0, runs.length - 1).forEach(run -> letters.append(contig.charAt(runs[run])));
        List<Marker> markers = new ArrayList<>();
        for (int i = 0; i + k <= letters.length(); i++) {
            String word = letters.substring(i, i + k);
            String kmer = word.contains("N") ? word : Naive.canonical(word);
            if (mother.containsKey(kmer) != father.containsKey(kmer)) {
                markers.add(new Marker(runs[i], runs[i + k], mother.containsKey(kmer) ? "mother" : "father"));
            }
        }
        return markers;
    }

    /** Takes the markers a whole run of one parent at a time. */
    private static void blocks(String id, List<Marker> markers, int switches, int range, List<String> out) {
        List<List<Marker>> blocks = new ArrayList<>();
        for (int from = 0, to = 0; from < markers.size(); from = to) {
            Marker first = markers.get(from);
            while (to < markers.size() && markers.get(to).parent.equals(first.parent)) {
                to++;
            }
            boolean isLong = to - from > 1 && (to - from >= switches || markers.get(to - 1).end - first.start > range);
            if (from == 0
                    || (!first.parent.equals(blocks.getLast().getFirst().parent) && (isLong || to == markers.size()))) {
                blocks.add(new ArrayList<>());
            }
            blocks.getLast().addAll(markers.subList(from, to));
        }
        for (List<Marker> block : blocks) {
            Marker first = block.getFirst();
            long errors = block.stream()
                    .filter(one -> !one.parent.equals(first.parent))
                    .count();
            if (block.size() > 1) {
                out.add(id + " " + first.start + " " + block.getLast().end + " " + first.parent + " " + errors + " "
                        + block.size());
            }
        }
    }
}
