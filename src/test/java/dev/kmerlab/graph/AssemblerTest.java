package dev.kmerlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.Sequence;
import dev.kmerlab.Unitig;
import dev.kmerlab.Unitigs;
import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import dev.kmerlab.value.ExportFormat;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssemblerTest {
    /** The de Bruijn graph of some k-mers, on strings. */
    private record Graph(Map<String, Long> counts, boolean stranded) {
        String key(String kmer) {
            return stranded ? kmer : Naive.canonical(kmer);
        }

        /** A k-mer that is its own reverse complement comes twice, once by each end. */
        List<String> touching(Stream<String> candidates) {
            return candidates
                    .filter(kmer -> counts.containsKey(key(kmer)))
                    .flatMap(kmer -> !stranded && kmer.equals(Naive.reverseComplement(kmer))
                            ? Stream.of(kmer, kmer)
                            : Stream.of(kmer))
                    .toList();
        }

        List<String> leaving(String node) {
            return touching(Stream.of("A", "C", "G", "T").map(base -> node + base));
        }

        List<String> entering(String node) {
            return touching(Stream.of("A", "C", "G", "T").map(base -> base + node));
        }

        boolean isPassable(String node) {
            return leaving(node).size() == 1
                    && entering(node).size() == 1
                    && (stranded || !node.equals(Naive.reverseComplement(node)));
        }
    }

    private static void assertMaximal(List<String> unitigs, Graph graph, int k) {
        assertThat(Naive.count(unitigs, k, graph.stranded)).isEqualTo(Naive.once(graph.counts));
        for (String unitig : unitigs) {
            List<String> nodes = Naive.kmersAt(unitig, k - 1);
            assertThat(nodes.subList(1, nodes.size() - 1)).allMatch(graph::isPassable);
            if (!nodes.getFirst().equals(nodes.getLast())) {
                assertThat(List.of(nodes.getFirst(), nodes.getLast())).noneMatch(graph::isPassable);
            }
        }
    }

    @Property(tries = 40, seed = "71")
    void unitigsAreMaximalAndTheirLinksAreAllTheOverlaps(@ForAll long seed) throws IOException {
        var dna = new Dna(seed);
        MinimizerScheme scheme =
                Stream.generate(dna::scheme).filter(s -> s.k() > 1).findFirst().orElseThrow();
        int k = scheme.k();
        List<String> sequences = dna.awkward(k);
        long least = 1L + dna.below(2);
        var graph = new Graph(
                Naive.keep(Naive.count(sequences, k, scheme.stranded()), (_, c) -> c >= least), scheme.stranded());
        try (var scratch = Scratch.create(Scratch.tmp(Resources.defaults()));
                var built = Fixtures.of(sequences, Fixtures.quiet(scheme))) {
            Unitigs unitigs = built.whereCount(least, Long.MAX_VALUE).assemble();
            List<String> letters = unitigs.stream().map(Unitig::sequence).toList();
            assertMaximal(letters, graph, k);
            List<String> lines = Files.readAllLines(unitigs.save(scratch.path().resolve("u.gfa"), false));
            assertThat(lines.stream().filter(line -> line.startsWith("S")))
                    .containsExactlyElementsOf(IntStream.range(0, letters.size())
                            .mapToObj(i -> "S\t" + i + "\t" + letters.get(i) + "\tLN:i:"
                                    + letters.get(i).length() + "\tKC:i:"
                                    + Naive.countsAlong(letters.get(i), k, graph.counts, graph.stranded).stream()
                                            .mapToLong(c -> c)
                                            .sum())
                            .toList());
            List<String> links = lines.stream()
                    .filter(line -> line.startsWith("L"))
                    .map(AssemblerTest::onOneStrand)
                    .sorted()
                    .toList();
            assertThat(links).isEqualTo(overlaps(letters, k, graph.stranded));
        }
    }

    private static List<String> overlaps(List<String> unitigs, int k, boolean stranded) {
        var starts = new HashMap<String, List<String>>();
        var ends = new HashMap<String, String>();
        for (int i = 0; i < unitigs.size(); i++) {
            for (String strand : stranded ? List.of("+") : List.of("+", "-")) {
                String read = strand.equals("+") ? unitigs.get(i) : Naive.reverseComplement(unitigs.get(i));
                starts.computeIfAbsent(read.substring(0, k - 1), _ -> new ArrayList<>())
                        .add(i + "\t" + strand);
                ends.put(i + "\t" + strand, read.substring(read.length() - k + 1));
            }
        }
        return ends.entrySet().stream()
                .flatMap(end -> starts.getOrDefault(end.getValue(), List.of()).stream()
                        .map(start -> onOneStrand("L\t" + end.getKey() + "\t" + start + "\t" + (k - 1) + "M")))
                .distinct()
                .sorted()
                .toList();
    }

    private static String onOneStrand(String link) {
        String[] fields = link.split("\t", -1);
        String mirrored = String.join(
                "\t",
                "L",
                fields[3],
                fields[4].equals("+") ? "-" : "+",
                fields[1],
                fields[2].equals("+") ? "-" : "+",
                fields[5]);
        return link.compareTo(mirrored) <= 0 ? link : mirrored;
    }

    @Test
    void closedUnitigsAreRefusedAndThoseTakenStay() {
        String bases = new Dna(9).bases(100);
        try (var set = Fixtures.of(List.of(bases), Fixtures.quiet())) {
            var unitigs = set.assemble();
            var taken = unitigs.iterator().next();
            var unread = unitigs.iterator();
            unitigs.close();
            unitigs.close();
            assertThatThrownBy(unread::next).hasMessage("the unitigs are closed");
            assertThatThrownBy(unitigs::size).hasMessageContaining("closed");
            assertThat(unitigs.toString()).endsWith("(closed)");
            assertThat(taken.sequence()).isIn(bases, Naive.reverseComplement(bases));
        }
    }

    @Test
    void aGenomeIsOneUnitigAndAPlasmidOneCycleWhateverTheResources(@TempDir Path folder) throws IOException {
        var dna = new Dna(72);
        String genome = dna.bases(1_200_000);
        String plasmid = dna.bases(200_000);
        try (var built =
                Fixtures.of(List.of(genome, plasmid + plasmid.substring(0, 30), dna.bases(99)), Fixtures.quiet())) {
            Unitigs unitigs = built.assemble(100);
            List<String> found = unitigs.stream().map(Unitig::sequence).toList();
            assertThat(found).extracting(String::length).containsExactly(1_200_000, 200_030);
            assertThat(Naive.canonical(found.getFirst()).equals(Naive.canonical(genome)))
                    .isTrue();
            assertThat(unitigs.table().longColumn("kmers").asList()).containsExactly(1_199_970L, 200_000L);
            Path usual = built.export(folder.resolve("a.fa"), ExportFormat.UNITIGS);
            Path tight = built.using(Resources.defaults().threads(1).memory("160m"))
                    .export(folder.resolve("b.fa"), ExportFormat.UNITIGS);
            assertThat(Files.mismatch(usual, tight)).isEqualTo(-1);
            Path longest = folder.resolve("c.fa");
            Run.kmerlab("export", built.path(), "--min-length", 200_031, "-o", longest)
                    .ok();
            assertThat(Kmerlab.sequences(longest.toString()).stream().map(Sequence::length))
                    .containsExactly(1_200_000);
            Run.kmerlab("export", built.path(), "--min-length", 9, "-o", folder.resolve("c.kff"))
                    .fails(2, "is for unitigs");
        }
    }

    @Test
    @StartsProcesses
    void theUnitigsOfRealReadsAreThoseOfBcalm(@TempDir Path folder) {
        Run.require("BCALM", "command -v bcalm");
        List<String> theirs = Run.shell(
                        folder,
                        "bcalm -in $TESTDATA/bee_1.fq.gz -kmer-size 31 -abundance-min 2 -nb-cores 1 -out b >&2 && grep -v '>' b.unitigs.fa")
                .ok()
                .lines()
                .map(Naive::canonical)
                .sorted()
                .toList();
        try (var built =
                Kmerlab.build(Fixtures.quiet().minCount(2), List.of(Fixtures.TESTDATA.resolve("bee_1.fq.gz")))) {
            assertThat(built.assemble().stream()
                            .map(unitig -> Naive.canonical(unitig.sequence()))
                            .sorted()
                            .toList())
                    .isEqualTo(theirs);
        }
    }
}
