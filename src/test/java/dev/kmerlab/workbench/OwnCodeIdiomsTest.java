package dev.kmerlab.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Run;
import dev.kmerlab.workbench.groovy.GroovySession;
import dev.kmerlab.workbench.python.PythonSession;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closures, lambdas and arithmetic, as each language's users write them. */
class OwnCodeIdiomsTest {
    private static final Session GROOVY = new GroovySession(false);
    private static final Session PYTHON = new PythonSession(false);

    @TempDir
    static Path folder;

    /** The set has AAA twice, AAC and ACC. */
    @BeforeAll
    static void prepare() throws Exception {
        Files.writeString(folder.resolve("r.fq"), "@x one\nACG\n+\n!5I\n@y\nTTTTT\n+\nIIIII\n");
        String shared = """
                d = '%s/'; a = fromSequences('AAAACC', k: 3); b = fromSequences('ACCG', k: 3)
                c = cohort([a.named('a'), b.named('b'), a.named('twin')], mode: 'count'); s = sequences(d + 'r.fq')
                """.formatted(folder);
        GROOVY.evaluate(new Source("test", shared + "t = table([[p: 6, q: 4], [p: 1, q: 0], [p: null, q: 4]])"));
        PYTHON.evaluate(new Source(
                "test", shared.replace(": ", "=") + "t = table([dict(p=6, q=4), dict(p=1, q=0), dict(p=None, q=4)])"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [a.where { kmer, n -> kmer == 'AAC' }, a.where { it.count() > 1 }, a.where { Kmer x, long n -> x.gc() }]*.size() | [1, 1, 2]
            a.where(maxCount: 1) { kmer, n -> kmer =~ /^AA/ }.collect { kmer, n -> kmer }          | [AAC]
            a.tally { kmer, n -> /${kmer[0..1]}/ }.collect { key, kmers -> key + kmers }          | [AA2, AC1]
            a.tally { kmer, n -> n > 1 ? null : kmer.count('A') / 2 }*.key                        | [0.5, 1.0, null]
            a.mapBatches { it.counts().sum() }.sum() + a.batches().sum { it.size() }              | 7
            n = 0; for (x in a.batches()) { for (w in x.words()) { n += w == 0 ? 1 : 0 } }; n     | 1
            [fromKmers([0, 0], [2, 3], k: 3)['TTT'], fromKmers(a.top(1)['kmer']).total()]         | [5, 1]
            c.colourSets().collect { holders, kmers -> holders.join('') + kmers }.sort()          | [abtwin1, atwin1, atwin1, b1]
            c.select('a').colourSets().collect { [it.counts, it.kmers] }.sort { it[1] }           | [[[2], 1], [[1], 2]]
            n = 0; x = c.without('b').where { n++; 'twin' in it }; [x.size(), x.total(), n]       | [3, 6, 2]
            c.where { holders, counts -> counts.sum() == 4 }.collect { kmer, n -> kmer }          | [AAA]
            [s['x'].qualities(), s['x'].reverseComplement().qualities(), s[1].id()]               | [[0, 20, 40], [40, 20, 0], y]
            s.findAll { it.size() > 3 }.save(d + 'g.fq').toFile().readLines()                         | [@y, TTTTT, +, IIIII]
            s.filter { it.gc() }.save(d + 'g.fa').toFile().readLines()                                | [>x one, ACG]
            [t.p / t.q, t.p / 2, 12 / t.q, 1 - t.p, -t.q, 2 * t.q]*.asList()                      | [[1.5, null, null], [3.0, 0.5, null], [3.0, null, 3.0], [-5, 0, null], [-4, 0, -4], [8, 0, 8]]
            u = t.copy(); u['r'] = u.p - u.q + 1; u['s'] = (u.p + u.q) * 2 - u.q; [u*.r, u*.s]    | [[3, 2, null], [16, 2, null]]
            ((t.p - t.q) / (t.p + t.q)).asList()                                                  | [0.2, 1.0, null]
            t.groupBy('q').collectEntries { q, rows -> [q, rows.sum('p')] }                       | [4:6, 0:1]
            [t.plot(x: 'p', y: ['p', 'q']), t.plot(x: 'p', y: 'q', kind: 'density', title: 'T')]*.title() | [p and q by p, T]
            """)
    void inGroovy(String code, String expected) {
        assertThat(GROOVY.evaluate(new Source("test", "({ " + code + " })().toString()")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [len(a.where(lambda kmer, n: kmer.count('C'))), len(a.where(lambda kmer, n: 1, minCount=2))] | [2, 1]
            [(str(key), int(n)) for key, n in a.tally(lambda kmer, n: kmer[:2])]                  | [('AA', 2), ('AC', 1)]
            int(sum(a.mapBatches(lambda x: sum(x.counts()))) + sum(x.size() for x in a.batches())) | 7
            [int(fromKmers(x.words(), x.counts(), k=3).total()) > 0 for x in a.batches()][0]      | True
            [len(c.where(lambda holders: 'b' in holders)), len(c.where(lambda holders, counts: sum(counts) == 4))] | [2, 1]
            [len(c.where('sample', ['a'])), sorted(len(holders) for holders, kmers in c.colourSets())] | [1, [1, 2, 2, 3]]
            [map(int, s['x'].qualities()), [str(x.id()) for x in s.filter(lambda x: len(x) - 3)]] | [[0, 20, 40], ['y']]
            [list(t.p / t.q)[0], map(int, 2 * t.q - 1), list(t.p + t.q)[2]]                       | [1.5, [7, -1, 7], None]
            [(int(q), len(rows)) for q, rows in t.groupBy('q').items()]                           | [(4, 2), (0, 1)]
            """)
    void inPython(String code, String expected) {
        assertThat(PYTHON.evaluate(new Source("test", "str(" + code + ")"))).isEqualTo(expected);
    }

    @Test
    void aSecondPythonSessionLeavesSubclassesTheirMethods() {
        for (int session = 0; session < 2; session++) {
            var python = new PythonSession(false);
            System.gc();
            assertThat(
                            python.evaluate(
                                    new Source(
                                            "test",
                                            "x = fromKmers(['AAC']); str([len(x & x), len((x & x).top(1)), len(x.top(1)['count'] * 2)])")))
                    .isEqualTo("[1, 1, 1]");
        }
    }

    @Test
    void aNewFunctionGivesWayToAUsersClosure() {
        var session = new GroovySession(false);
        assertThat(session.evaluate(new Source("test", "tree = { it + 1 }; tree(1)")))
                .isEqualTo(2);
        assertThat(session.evaluate(
                        new Source("test", "files = { files(it).size() }; files.call(testdata('dwv*.gz')) + tree(1)")))
                .isEqualTo(3);
        assertThat(session.evaluate(new Source("test", "fromKmers = 'AC'; fromKmers([fromKmers]).size()")))
                .isEqualTo(1L);
    }

    @Test
    void columnsStillJoinAsListsWhereTheyAreReadAsLists() {
        assertThat(GROOVY.evaluate(new Source(
                        "test", "[t.p + t.q, t.q - 4, t.q + 1 + t.q, (t.q - t.p) * 2, t.q + [1]].toString()")))
                .isEqualTo("[[6, 1, null, 4, 0, 4], [0], [4, 0, 4, 1, 4, 0, 4], [4, 0, 4, 4, 0, 4], [4, 0, 4, 1]]");
    }

    @Test
    void aClosuresErrorHasItsLineAndSparkRefusesOne() {
        assertThatThrownBy(() -> GROOVY.evaluate(new Source("test", "x = a.where { kmer, n ->\n  n / 0 }\nx.size()")))
                .isInstanceOfSatisfying(
                        ScriptError.class, error -> assertThat(error.report()).contains("n / 0"))
                .hasMessageContaining("Division by zero");
        assertThatThrownBy(() -> PYTHON.evaluate(new Source("test", "x = a.where(lambda kmer, n:\n  n / 0)\nlen(x)")))
                .hasMessageContaining("ZeroDivisionError");
        assertThatThrownBy(() ->
                        GROOVY.evaluate(new Source("test", "union(a.where { it }, b, spark: 'local', to: d + 'u')")))
                .hasMessageContaining("cannot run a closure");
        assertThatThrownBy(
                        () -> GROOVY.evaluate(new Source("test", "sequences(testdata('dwv.fa.gz')).save(d + 'v.fq')")))
                .hasMessageContaining("has no qualities");
    }

    @Test
    void commandsPrintTheSameTables() {
        Path set = folder.resolve("r.kmers");
        Path reads = folder.resolve("r.fq");
        Run.kmerlab("build", "-k", 3, "-o", set, reads).ok();
        assertThat(Run.kmerlab("tally", set, "count").ok()).isEqualTo("count\tkmers\n1\t1\n3\t1\n");
        assertThat(Run.kmerlab("near", set, "TTG").ok()).isEqualTo("kmer\tcount\tmismatches\nTTT\t3\t1\n");
        assertThat(Run.kmerlab("composition", reads, "-k", 1).ok()).isEqualTo("id\tA\tC\nx\t1\t2\ny\t5\t0\n");
        assertThat(Run.kmerlab("windows", set, reads, "--size", 3).ok())
                .endsWith("y\t0\t3\t3\t3\t3\t3\t0\ny\t3\t5\t0\t0\t\t\t0\n");
        Run.kmerlab("around", set, "AAAC", "-o", folder.resolve("part")).ok();
        assertThat(Run.kmerlab("dump", folder.resolve("part")).ok()).isEqualTo("AAA\t3\n");
    }
}
