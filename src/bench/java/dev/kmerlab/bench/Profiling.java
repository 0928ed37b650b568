package dev.kmerlab.bench;

import static dev.kmerlab.bench.Bench.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kmerlab.testing.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Abundance and classification, beside Kraken 2. */
final class Profiling {
    /** The depths at which {@code inputs} simulates the genomes, in the order of their names. */
    private static final List<Integer> DEPTHS = List.of(60, 3, 25, 2, 8, 1, 40, 5, 30, 2, 12, 1, 70, 4, 20, 6);

    /** Genomes with a twin in the community, whose depths no k-mers can tell apart. */
    private static final String TWINS = "EColi.*|VCholerae_(H1|O1).*|SAureus_(COL|USA).*";

    private static final int FIRST_SPECIES = 10;
    private static final int FIRST_STRAIN = 100;
    private static final int DEEP_GIGABASES = 20;
    private static final int DEEP_REFERENCES = 40;

    private Profiling() {}

    /** The community against its 16 genomes, as strains of four species. */
    static void run(Bench bench) {
        Map<String, List<String>> right = writeReferences(bench);
        String reads = Sample.COMMUNITY.path();
        double ours = bench.time("kmerlab cohort build -t 2 -o refs refs.tsv").wall();
        double theirs = bench.time("sh -c 'kraken2-build --db db --no-masking --add-to-library library.fa"
                        + " && kraken2-build --db db --build --threads 2'")
                .wall();
        bench.shell("kmerlab build -t 2 --mode presence -o all \"$DATA\"/genomes/*.fa");
        double[] shares = new double[2];
        List<Bench.Timing> timings = bench.race(
                List.of(
                        "kmerlab cohort classify -t 2 refs " + reads
                                + " --taxonomy db/taxonomy -o out --report x.kreport --overwrite",
                        "kraken2 --db db --threads 2 --output out --report out.kreport " + reads,
                        "kmerlab cohort abundance -t 2 refs " + reads + " > profile.tsv",
                        "kmerlab filter -t 2 all " + reads + " -o out.fq"),
                i -> {
                    if (i < 2) {
                        shares[i] = percentRight(bench.work.resolve("out"), right);
                    }
                });
        checkCommunity(bench);
        if (bench.has("multiqc")) {
            assertThat(bench.shell("multiqc -q -f -m kraken --cl-config 'no_version_check: true' x.kreport;"
                            + " cat multiqc_data/multiqc_general_stats.txt"))
                    .contains("VCholerae");
        }
        double index = megabytes(bench, "refs/*");
        Bench.header("community.fq", "wall s", "CPU s", "peak MB", "index MB", "its build s", "% right");
        row("`cohort classify`", timings.get(0), index, ours, shares[0]);
        row("Kraken 2", timings.get(1), megabytes(bench, "db/*.k2d"), theirs, shares[1]);
        row("`cohort abundance`", timings.get(2), index, ours, "");
        row("`filter`", timings.get(3), megabytes(bench, "all/*"), "", "");
        bench.atLeast(
                "classify: speed / Kraken 2's",
                timings.get(1).wall() / timings.get(0).wall(),
                2);
        bench.atMost("classify: points less often right than Kraken 2", shares[1] - shares[0], 0.2);
        bench.atMost(
                "abundance: time / filter's",
                timings.get(2).wall() / timings.get(3).wall(),
                1.33);
    }

    /** The memory with 4,000 references, and with 20 gigabases of reads. The peak includes the mapped index. */
    static void scale(Bench bench) {
        bench.shell(
                "kmerlab cohort build -t 2 --memory 2g -o strains " + Lineages.provide(bench, 4000) + "/samples.tsv");
        for (int number = 0; number < DEEP_REFERENCES; number++) {
            write(bench.work.resolve(number + ".genome.fa"), ">g\n" + DeepReads.genome(number) + "\n");
        }
        bench.shell("kmerlab cohort build -t 2 -o deep *.genome.fa");
        String deep = DeepReads.provide(bench, DEEP_GIGABASES).stream()
                .map(file -> "\"$DATA\"/" + file)
                .collect(Collectors.joining(" "));
        Bench.header("at `--memory 2g`", "wall s", "CPU s", "peak MB", "index MB");
        for (String cohort : List.of("strains", "deep")) {
            for (String command : List.of("classify -o /dev/null", "abundance")) {
                String reads = cohort.equals("deep") ? deep : Sample.COMMUNITY.path();
                Bench.Timing timing = bench.time(
                        "kmerlab cohort " + command + " -t 2 --memory 2g " + cohort + " " + reads + " > profile.tsv");
                double index = megabytes(bench, cohort + "/*");
                Bench.row(command + ", " + cohort, timing.wall(), timing.cpu(), timing.peak(), index);
                bench.atMost(command + ", " + cohort + ": peak MB", timing.peak(), 2048);
            }
        }
        Map<String, double[]> found = profile(bench);
        for (int number = 0; number < DEEP_REFERENCES; number++) {
            double depth = DeepReads.depth(DEEP_GIGABASES, number, 31);
            if (depth >= 1) {
                check(found, number + ".genome", depth);
            } else if (depth >= 0.1) {
                assertThat(found).containsKey(number + ".genome");
            }
        }
    }

    /** Writes the sheet, and Kraken's library and taxonomy. Returns for each contig the taxids of its strain and species. */
    private static Map<String, List<String>> writeReferences(Bench bench) {
        bench.shell("rm -rf db refs all; mkdir -p db/taxonomy");
        Map<String, List<String>> right = new HashMap<>();
        Map<String, Integer> species = new LinkedHashMap<>();
        Map<Integer, String[]> taxa = new TreeMap<>(Map.of(1, new String[] {"1", "no rank", "root"}));
        var sheet = new StringBuilder("sample\tfile\ttaxid\n");
        var library = new StringBuilder();
        List<String> genomes = genomes(bench);
        for (int i = 0; i < genomes.size(); i++) {
            String name = genomes.get(i);
            String kind = name.substring(0, name.indexOf('_'));
            int parent = species.computeIfAbsent(kind, _ -> FIRST_SPECIES + species.size());
            int taxid = FIRST_STRAIN + i;
            taxa.put(parent, new String[] {"1", "species", kind});
            taxa.put(taxid, new String[] {"" + parent, "strain", name});
            sheet.append(name + "\t" + bench.data.resolve("genomes/" + name + ".fa") + "\t" + taxid + "\n");
            // Kraken's builder misreads names that start with gi|.
            bench.shell("cat \"$DATA\"/genomes/" + name + ".fa").lines().forEach(line -> {
                if (line.startsWith(">")) {
                    right.put(line.substring(1).split("\\s", 2)[0], List.of("" + taxid, "" + parent));
                }
                library.append(line.startsWith(">") ? ">c" + right.size() + "|kraken:taxid|" + taxid : line)
                        .append('\n');
            });
        }
        var nodes = new StringBuilder();
        var names = new StringBuilder();
        taxa.forEach((taxid, taxon) -> {
            nodes.append(taxid + "\t|\t" + taxon[0] + "\t|\t" + taxon[1] + "\t|\t\t|\n");
            names.append(taxid + "\t|\t" + taxon[2] + "\t|\t\t|\tscientific name\t|\n");
        });
        write(bench.work.resolve("refs.tsv"), sheet);
        write(bench.work.resolve("library.fa"), library);
        write(bench.work.resolve("db/taxonomy/nodes.dmp"), nodes);
        write(bench.work.resolve("db/taxonomy/names.dmp"), names);
        return right;
    }

    /** A read's name is its contig's, a hyphen and a number. */
    private static double percentRight(Path calls, Map<String, List<String>> right) {
        try (Stream<String> lines = Files.lines(calls)) {
            return lines.map(line -> line.split("\t", 4))
                    .mapToInt(call -> right.getOrDefault(call[1].substring(0, call[1].lastIndexOf('-')), List.of())
                                    .contains(call[2])
                            ? 100
                            : 0)
                    .average()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of 150 bases, 120 start a k-mer, and a twentieth of those k-mers have an error. */
    private static void checkCommunity(Bench bench) {
        Map<String, double[]> found = profile(bench);
        List<String> genomes = genomes(bench);
        for (int i = 0; i < genomes.size(); i++) {
            if (!genomes.get(i).matches(TWINS)) {
                check(found, genomes.get(i), DEPTHS.get(i) * 0.8 * 0.95);
            }
        }
    }

    private static void check(Map<String, double[]> found, String genome, double depth) {
        assertThat(found).hasEntrySatisfying(genome, row -> {
            assertThat(row[0]).as(genome).isCloseTo(1, within(0.004));
            assertThat(row[1]).as(genome).isCloseTo(depth, withinPercentage(10));
        });
    }

    /** The identity and depth of each reference in the last profile. */
    private static Map<String, double[]> profile(Bench bench) {
        return bench.shell("tail -n +2 profile.tsv")
                .lines()
                .map(line -> line.split("\t", 4))
                .collect(Collectors.toMap(
                        row -> row[0], row -> new double[] {Double.parseDouble(row[1]), Double.parseDouble(row[2])}));
    }

    private static List<String> genomes(Bench bench) {
        try {
            return Fixtures.names(bench.data.resolve("genomes")).stream()
                    .map(name -> name.replace(".fa", ""))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void row(String name, Bench.Timing timing, double index, Object build, Object right) {
        Bench.row(
                name,
                timing.wall(),
                timing.cpu(),
                timing.peak(),
                index,
                build,
                right instanceof Double share ? "%.3f".formatted(share) : right);
    }

    private static double megabytes(Bench bench, String files) {
        return Long.parseLong(bench.shell("cat " + files + " | wc -c").strip()) / 1e6;
    }
}
