package dev.kmerlab.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssociationTest {
    private final Dna dna = new Dna(4);

    @TempDir
    Path folder;

    private Path cohort(String header, List<String> cells, List<List<String>> genomes) throws IOException {
        var sheet = new StringBuilder(header + ",file\n");
        for (int i = 0; i < genomes.size(); i++) {
            Files.writeString(folder.resolve(i + ".fa"), Dna.fasta(genomes.get(i), 80));
            sheet.append(cells.get(i) + "," + i + ".fa\n");
        }
        Path path = folder.resolve("cohort");
        Kmerlab.buildCohort(
                        Fixtures.quiet().mode(Mode.COUNT).to(path),
                        Files.writeString(folder.resolve("sheet.csv"), sheet).toString())
                .close();
        return path;
    }

    /** From each k-mer of the rows to what follows its sequence. It fails if a k-mer is in two rows. */
    private static Map<String, String> byKmer(Stream<String> rows) {
        return rows.map(row -> row.split("[ \t]", 2))
                .flatMap(
                        row -> Naive.kmersAt(row[0], 31).stream().map(kmer -> Map.entry(Naive.canonical(kmer), row[1])))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Test
    void eachKmerIsInOneRowWithItsHolders() throws IOException {
        String genome = dna.bases(40_000);
        List<String> names = List.of("a", "b", "c");
        List<List<String>> genomes = List.of(
                List.of(genome, genome.substring(9000, 9500)),
                List.of(genome.substring(0, 1000), dna.bases(100)),
                List.of(genome.substring(500, 2000)));
        Path cohort = cohort("sample", names, genomes);
        var holders = new TreeMap<String, List<String>>();
        IntStream.range(0, 3)
                .forEach(i -> Naive.count(genomes.get(i), 31)
                        .keySet()
                        .forEach(kmer -> holders.computeIfAbsent(kmer, _ -> new ArrayList<>())
                                .add(names.get(i))));
        var cells = new TreeMap<String, String>();
        var lists = new TreeMap<String, String>();
        holders.forEach((kmer, own) -> {
            cells.put(
                    kmer,
                    names.stream().map(name -> own.contains(name) ? "1" : "0").collect(Collectors.joining("\t")));
            if (own.size() == 2) {
                lists.put(kmer, "| " + own.getFirst() + ":1 " + own.getLast() + ":1");
            }
        });

        Run.kmerlab("cohort", "matrix", cohort, "-o", folder.resolve("k.Rtab")).ok();
        List<String> rtab = Files.readAllLines(folder.resolve("k.Rtab"));
        assertThat(rtab).hasSize(1 + cells.size()).startsWith("kmer\ta\tb\tc");
        assertThat(byKmer(rtab.stream().skip(1)).equals(cells)).isTrue();

        // The genome is one unitig, whose holders change three times; a change of count starts no row.
        List<String> unitigs = Run.kmerlab("cohort", "matrix", cohort, "--format", "rtab", "--unitigs")
                .ok()
                .lines()
                .toList();
        assertThat(unitigs).hasSize(1 + 4 + 1);
        assertThat(byKmer(unitigs.stream().skip(1)).equals(cells)).isTrue();

        try (var open = Kmerlab.loadCohort(cohort)) {
            var pairs = open.matrix(2, 2).format("pyseer");
            String ofKmers = Fixtures.gunzip(pairs.save(folder.resolve("k.gz"), false));
            String ofUnitigs = Fixtures.gunzip(pairs.unitigs().save(folder.resolve("u.gz"), false));
            assertThat(byKmer(ofKmers.lines())).isEqualTo(lists).isEqualTo(byKmer(ofUnitigs.lines()));
            assertThat(ofUnitigs).hasLineCount(2);
        }
    }

    @Test
    void aNameThatPyseerWouldSplitIsRefused() throws IOException {
        Path cohort = cohort("sample", List.of("ward 3"), List.of(List.of(dna.bases(50))));
        Run.kmerlab("cohort", "matrix", cohort, "--format", "pyseer", "-o", folder.resolve("k.gz"))
                .fails(1, "'ward 3'");
        assertThat(folder.resolve("k.gz")).doesNotExist();
    }

    @Test
    void associateFindsThePlantedGene() throws IOException {
        String core = dna.bases(300);
        String gene = dna.bases(200);
        String noise = dna.bases(100);
        var cells = new ArrayList<String>();
        var genomes = new ArrayList<List<String>>();
        for (int i = 0; i < 13; i++) {
            cells.add("s" + i + "," + (i < 6 ? "Yes" : i < 12 ? "no" : ""));
            genomes.add(List.of(
                    core, i < 6 || i == 12 ? gene : "", i % 2 == 0 ? noise : "", i == 0 ? gene.substring(90) : ""));
        }
        Path cohort = cohort("sample,resistant", cells, genomes);
        Run run = Run.kmerlab("run", "associate", "-o", folder.resolve("hits.fa"), cohort, "resistant");
        List<String> rows = run.ok().lines().toList();
        assertThat(rows).hasSize(2).startsWith("length\tcases\tcontrols\tp\tcorrected\tsequence");
        String[] row = rows.getLast().split("\t", -1);
        assertThat(row).startsWith("200", "6", "0");
        // Two of the 924 ways to choose 6 of 12 are this extreme, and the gene and the noise are two tests.
        assertThat(Double.parseDouble(row[3])).isCloseTo(2.0 / 924, within(1e-5));
        assertThat(Double.parseDouble(row[4])).isCloseTo(4.0 / 924, within(1e-5));
        assertThat(Naive.canonical(row[5])).isEqualTo(Naive.canonical(gene));
        assertThat(folder.resolve("hits.fa")).content().contains(row[5]);
        assertThat(run.err()).contains("population structure");
        Run.kmerlab("run", "associate", cohort, "sample").fails(2, "neither yes nor no");
    }
}
