package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.SearchHit;
import dev.kmerlab.work.Remains;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CohortTest {
    /** Related samples, what a naive count finds in them, and a cohort of their files. */
    private static final class Family implements AutoCloseable {
        final Path folder = Files.createTempDirectory("cohort");
        final Dna dna;
        final int k;
        final boolean stranded;
        final BuildOptions options;
        final List<String> pool;
        final List<String> names = new ArrayList<>();
        final List<String> files = new ArrayList<>();
        final List<Map<String, Long>> counts = new ArrayList<>();
        final Cohort cohort;

        Family(long seed) throws IOException {
            dna = new Dna(seed);
            k = dna.k();
            stranded = dna.below(4) == 0;
            int minCount = 1 + dna.below(2);
            Mode mode = dna.below(2) == 0 ? Mode.COUNT : Mode.PRESENCE;
            BuildOptions counting =
                    Fixtures.quiet().k(k).stranded(stranded).minCount(minCount).mode(mode);
            double entropy = seed % 3 == 0 ? 0.7 : -1;
            options = entropy < 0 ? counting : counting.entropy(entropy);
            pool = dna.awkward(k);
            for (int sample = 2 + dna.below(dna.below(4) == 0 ? 80 : 8); sample > 0; sample--) {
                int share = dna.below(8);
                List<String> own = new ArrayList<>(List.of(dna.bases(dna.below(100))));
                Stream.of(pool, pool)
                        .flatMap(List::stream)
                        .filter(_ -> dna.below(7) < share)
                        .forEach(own::add);
                names.add("s" + sample);
                files.add(Files.writeString(folder.resolve("s" + sample + ".fa"), Dna.fasta(own, 70))
                        .toString());
                var solid = Naive.keep(
                        Naive.count(own, k, stranded),
                        (kmer, count) -> count >= minCount && (entropy < 0 || Naive.entropy(kmer, 6) > entropy + 1e-9));
                counts.add(mode == Mode.COUNT ? solid : Naive.once(solid));
            }
            cohort = Kmerlab.buildCohort(options.to(folder.resolve("all")), files.toArray(String[]::new));
        }

        /** For each k-mer, how many of some samples hold it. */
        Map<String, Long> holding(Collection<String> some) {
            var all = new TreeMap<String, Long>();
            some.forEach(name -> of(name).keySet().forEach(kmer -> all.merge(kmer, 1L, Long::sum)));
            return all;
        }

        Map<String, Long> of(String name) {
            return counts.get(names.indexOf(name));
        }

        List<String> some(List<String> among) {
            String sure = among.get(dna.below(among.size()));
            return among.stream()
                    .filter(name -> name.equals(sure) || dna.below(3) > 0)
                    .toList();
        }

        @Override
        public void close() {
            cohort.close();
            Remains.delete(folder);
        }
    }

    @Property(tries = 20, seed = "1")
    void everyAnswerIsThatOfANaiveCount(@ForAll long seed) throws IOException {
        try (var family = new Family(seed)) {
            family.cohort.verify();
            assertThat(family.cohort.names()).isEqualTo(family.names);
            List<String> names = family.dna.below(2) == 0 ? family.names : family.some(family.names);
            Cohort cohort = family.cohort.select(names);
            checkSets(family, cohort, names);
            checkPairs(family, cohort.compare(), names);
            checkMatrix(family, cohort, names);
            checkSearch(family, cohort, names);
            checkGather(family, cohort, names);
        }
    }

    @Property(tries = 6, seed = "2")
    void theBytesDoNotDependOnTheWayThere(@ForAll long seed) throws IOException {
        try (var family = new Family(seed)) {
            Path folder = family.folder;
            String[] first = family.files.subList(0, family.files.size() / 2).toArray(String[]::new);
            String[] rest =
                    family.files.subList(first.length, family.files.size()).toArray(String[]::new);
            try (var half = Kmerlab.buildCohort(family.options.threads(1).memory("160m"), first);
                    var added = half.add(Fixtures.quiet().threads(5), rest);
                    var dropped = family.cohort.select(half.names()).save(Fixtures.quiet())) {
                assertThat(Fixtures.files(added.path())).isEqualTo(Fixtures.files(folder.resolve("all")));
                assertThat(Fixtures.files(dropped.path())).isEqualTo(Fixtures.files(half.path()));
                var sets = Stream.of(first)
                        .map(file -> Kmerlab.build(Fixtures.quiet().k(family.k).stranded(family.stranded), file))
                        .toList();
                try (var merged = Kmerlab.buildCohort(family.options, sets)) {
                    assertThat(Fixtures.files(merged.path())).isEqualTo(Fixtures.files(half.path()));
                }
                sets.forEach(KmerCollection::close);
            }
        }
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        String dwv = Fixtures.TESTDATA.resolve("dwv.fa.gz").toString();
        try (var cohort = Kmerlab.buildCohort(
                        Fixtures.quiet(),
                        dwv,
                        Fixtures.TESTDATA.resolve("vdv1.fa.gz").toString());
                var shorter = Kmerlab.build(Fixtures.quiet().k(21), dwv)) {
            assertThatThrownBy(() -> cohort.sample("DWV")).hasMessageContaining("'dwv', 'vdv1'");
            assertThatThrownBy(() -> cohort.core(95)).hasMessageContaining("from 0 to 1");
            assertThatThrownBy(() -> cohort.gather(shorter)).hasMessageContaining("21");
            assertThatThrownBy(() -> cohort.add(Fixtures.quiet(), dwv))
                    .hasMessageContaining("two samples are called 'dwv'");
            assertThatThrownBy(() -> cohort.add(Fixtures.quiet(), List.of(shorter.named("x"))))
                    .hasMessageContaining("21-mers");
            assertThatThrownBy(() -> cohort.save(Fixtures.quiet().mode(Mode.COUNT)))
                    .hasMessageContaining("keeps its settings");
            assertThatThrownBy(() -> Kmerlab.load(cohort.path())).hasMessageContaining("cohort");
            assertThatThrownBy(() -> Kmerlab.loadCohort(shorter.path())).hasMessageContaining("not a cohort");
        }
    }

    @Test
    void aLeastCountOfOneIsNotTakenForNone(@TempDir Path folder) throws IOException {
        String bases = new Dna(3).bases(60);
        String first = Files.writeString(folder.resolve("a.fa"), Dna.fasta(List.of(bases, bases), 70))
                .toString();
        String second = Files.writeString(folder.resolve("b.fa"), Dna.fasta(List.of(bases), 70))
                .toString();
        try (var cohort = Kmerlab.buildCohort(Fixtures.quiet().minCount(2), first);
                var added = cohort.add(Fixtures.quiet().minCount(2), second);
                var saved = added.save(folder.resolve("saved"))) {
            assertThatThrownBy(() -> cohort.save(Fixtures.quiet().minCount(1))).hasMessageContaining("least count 2");
            assertThat(cohort.add(Fixtures.quiet().minCount(1), second)
                            .sample("b")
                            .size())
                    .isEqualTo(30);
            assertThat(saved.samples().longColumn("kmers").asList()).containsExactly(30L, 0L);
            assertThat(saved.stranded()).isFalse();
        }
    }

    @Test
    void anAssemblyUnderALeastCountGetsAWarningAndReadsInFastaDoNot(@TempDir Path folder) throws IOException {
        var dna = new Dna(4);
        String genome = dna.bases(8000);
        String repeat = dna.bases(100);
        String chromosome = dna.bases(150_000).repeat(2) + dna.bases(1000);
        var samples = new TreeMap<>(Map.of(
                "contigs", List.of(repeat + genome + repeat),
                "chromosome", List.of(chromosome),
                "short", dna.reads(genome, 2400, 100),
                "long", dna.reads(genome, 100, 3000)));
        for (var sample : samples.entrySet()) {
            String name = sample.getKey();
            String file = Files.writeString(folder.resolve(name + ".fa"), Dna.fasta(sample.getValue(), 70))
                    .toString();
            var warnings = new Fixtures.Warnings();
            BuildOptions options = Kmerlab.options().minCount(2).resources(warnings.resources());
            Kmerlab.buildCohort(options, file).close();
            if (!name.equals("chromosome")) {
                try (var collection = Kmerlab.build(Fixtures.quiet().to(folder.resolve(name)), file)) {
                    Kmerlab.buildCohort(options, List.of(collection)).close();
                    Kmerlab.buildCohort(options, collection.path().toString()).close();
                }
            }
            assertThat(warnings.heard)
                    .hasSize(Map.of("contigs", 3, "chromosome", 1).getOrDefault(name, 0))
                    .allMatch(warning -> warning.startsWith("'" + name + "' has few k-mers of count 2 or more"));
        }
    }

    private static void checkSets(Family family, Cohort cohort, List<String> names) {
        var holding = family.holding(names);
        assertThat(Fixtures.contents(cohort.kmers())).isEqualTo(holding);
        assertThat(cohort.kmers().size()).isEqualTo(holding.size());
        assertThat(Fixtures.contents(cohort.core(0.75)))
                .isEqualTo(Naive.keep(holding, (_, held) -> 4 * held >= 3L * names.size()));
        assertThat(Fixtures.contents(cohort.sample(names.getLast()))).isEqualTo(family.of(names.getLast()));
        assertThat(Fixtures.contents(cohort.sample(names.getFirst()).subtract(cohort.sample(names.getLast()))))
                .isEqualTo(Naive.keep(
                        family.of(names.getFirst()),
                        (kmer, _) -> !family.of(names.getLast()).containsKey(kmer)));
        assertThat(cohort.samples().longColumn("kmers").asList())
                .isEqualTo(names.stream()
                        .map(name -> (long) family.of(name).size())
                        .toList());
        List<String> group = family.some(names);
        assertThat(Fixtures.contents(cohort.markers(cohort.select(group), 0.5, 0.25)))
                .isEqualTo(Naive.keep(
                        family.holding(group),
                        (kmer, held) -> 2 * held >= group.size()
                                && 4 * (holding.get(kmer) - held) <= names.size() - group.size()));
        family.holding(family.names).keySet().stream()
                .limit(30)
                .forEach(kmer -> assertThat(cohort.holders(kmer))
                        .isEqualTo(names.stream()
                                .filter(name -> family.of(name).containsKey(kmer))
                                .toList()));
    }

    private static void checkPairs(Family family, Comparison pairs, List<String> names) {
        for (int trial = 0; trial < 40; trial++) {
            int a = family.dna.below(names.size());
            int b = family.dna.below(names.size());
            var first = family.of(names.get(a));
            var second = family.of(names.get(b));
            assertThat(pairs.shared(a, b))
                    .isEqualTo(
                            first.keySet().stream().filter(second::containsKey).count());
            long lesser = first.keySet().stream()
                    .mapToLong(kmer -> Math.min(first.get(kmer), second.getOrDefault(kmer, 0L)))
                    .sum();
            long totals = Stream.concat(first.values().stream(), second.values().stream())
                    .mapToLong(count -> count)
                    .sum();
            assertThat(pairs.brayCurtis(a, b)).isEqualTo(1 - 2.0 * lesser / Math.max(1, totals));
        }
    }

    private static void checkMatrix(Family family, Cohort cohort, List<String> names) throws IOException {
        int least = 1 + family.dna.below(names.size());
        int most = least + family.dna.below(names.size());
        Path file = cohort.matrix(least, most).save(family.folder.resolve("matrix.tsv"), false);
        List<String> lines = Files.readAllLines(file);
        assertThat(lines.getFirst()).isEqualTo("kmer\t" + String.join("\t", names));
        assertThat(lines.stream().skip(1).sorted().toList())
                .isEqualTo(
                        Naive.keep(family.holding(names), (_, held) -> held >= least && held <= most).keySet().stream()
                                .map(kmer -> names.stream()
                                        .map(name -> "\t" + family.of(name).getOrDefault(kmer, 0L))
                                        .collect(Collectors.joining("", kmer, "")))
                                .toList());
    }

    private static void checkSearch(Family family, Cohort cohort, List<String> names) throws IOException {
        var fasta = new StringBuilder(">none\n");
        List<SearchHit> expected = new ArrayList<>();
        for (int query = 0; query < Math.min(12, family.pool.size()); query++) {
            String sequence = family.pool.get(query);
            fasta.append(">q" + query + "\n" + sequence + "\n");
            long kmers = Naive.count(List.of(sequence), family.k).values().stream()
                    .mapToLong(count -> count)
                    .sum();
            for (String name : names) {
                long found = Naive.countsAlong(sequence, family.k, family.of(name), family.stranded).stream()
                        .filter(count -> count > 0)
                        .count();
                if (found > 0 && 2 * found >= kmers) {
                    expected.add(new SearchHit("q" + query, name, kmers, found));
                }
            }
        }
        List<SearchHit> hits = new ArrayList<>();
        cohort.search(
                Files.writeString(family.folder.resolve("genes.fa"), fasta).toString(), 0.5, hits::add);
        assertThat(hits).isEqualTo(expected);
    }

    private static void checkGather(Family family, Cohort cohort, List<String> names) {
        var all = Naive.count(family.pool, family.k, family.stranded);
        var left = new HashSet<>(all.keySet());
        Function<String, List<String>> gain =
                name -> left.stream().filter(family.of(name)::containsKey).toList();
        List<String> expected = new ArrayList<>();
        while (true) {
            String best = names.stream()
                    .reduce((a, b) -> gain.apply(b).size() > gain.apply(a).size() ? b : a)
                    .orElseThrow();
            List<String> gained = gain.apply(best);
            if (gained.size() < 3) {
                break;
            }
            long found =
                    all.keySet().stream().filter(family.of(best)::containsKey).count();
            expected.add(best + " " + found + " " + gained.size() + " "
                    + Naive.median(gained.stream().map(all::get).toList()));
            gained.forEach(left::remove);
        }
        try (var mixture = Fixtures.of(family.pool, Fixtures.quiet().k(family.k).stranded(family.stranded))) {
            assertThat(cohort.gather(mixture, 3).stream()
                            .map(row -> row.getString("sample") + " " + row.getLong("found") + " "
                                    + row.getLong("gained") + " " + row.getDouble("depth"))
                            .toList())
                    .isEqualTo(expected);
        }
    }
}
