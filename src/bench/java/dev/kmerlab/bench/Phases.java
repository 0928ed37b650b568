package dev.kmerlab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Polyploids;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Phasing and judging an assembly that changes between two haplotypes of the human X chromosome. */
final class Phases {
    private static final int BLOCKS = 15;

    private Phases() {}

    static void run(Bench bench) {
        String genome = bench.shell("grep -v '>' " + Sample.CHR_X.path() + " | tr -dc ACGTacgt | tr acgt ACGT");
        List<String> parents = Polyploids.haplotypes(genome, "AA", new Dna(1));
        int length = genome.length() / BLOCKS;
        write(bench, "mother.fa", parents.getFirst());
        write(bench, "father.fa", parents.getLast());
        write(
                bench,
                "child.fa",
                IntStream.range(0, BLOCKS)
                        .mapToObj(block -> parents.get(block % 2).substring(block * length, (block + 1) * length))
                        .collect(Collectors.joining()));
        bench.shell("for parent in mother father; do kmerlab build -k 21 --overwrite -o $parent $parent.fa; done");
        List<Bench.Timing> timings = bench.race(
                "sh -c 'exec kmerlab phase -t 2 mother father child.fa --solid 1 > phased'",
                "kmerlab assess -t 2 mother child.fa --solid 1",
                "kmerlab assess -t 2 mother child.fa --solid 1 -o out");
        assertThat(bench.shell("sed -n 2p phased | cut -f 1").strip()).isEqualTo("" + BLOCKS);
        List<String> names = List.of("phase", "assess", "assess -o");
        Bench.header("an assembly of chrX", "s", "peak MB");
        IntStream.range(0, names.size())
                .forEach(i -> Bench.row(
                        names.get(i), timings.get(i).wall(), timings.get(i).peak()));
    }

    private static void write(Bench bench, String name, String bases) {
        Bench.write(bench.work.resolve(name), Dna.fasta(List.of(bases), Fixtures.UNWRAPPED));
    }
}
