package dev.kmerlab.workbench.topics;

import dev.kmerlab.KmerSet;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import tech.tablesaw.api.Table;

/** What a set holds. */
@Page(names = "KmerCollection KmerExpression KmerSet", text = """
        Size        k() stranded() size() total() name() named(NAME) using(RESOURCES)
        Ask         x[KMER]  KMER in x  count(KMER) contains(KMER) counts(LIST) neighbours(KMER)
        List        top(N) sample(N) each  iterator() stream() dump(STREAM, SORTED)
        Spectrum    histogram() spectrum() jointHistogram(Y)
        Combine     & | - ^  intersect(Y) union(Y) subtract(Y) symmetricDifference(Y)
        Select      where(OPTION...) whereCount(LEAST, MOST) whereEntropy(T) whereGc(LEAST, MOST)
        Compare     jaccard(Y) containment(Y) mash(Y) brayCurtis(Y)
        Sequences   profile(SEQUENCE) screen(FILE...) filter(FILE, OPTION...)
        Positions   regions(FILE, OPTION...) track(FILE) mask(FILE, OPTION...) assess(ASSEMBLY...)
        Write       save(FOLDER) export(FILE) assemble()
        A collection, unlike an expression, also has:
                    path() bytes() bitsPerKmer() stats() input() m() p() mode() index() evidence()
                    unitigs() superKmers() verify() isOpen() close()
        """)
@Page(names = "counts count contains size total", text = """
        x[KMER], x.count(KMER)        a count, or 0; on either strand and in any case
        KMER in x, x.contains(KMER)
        x.counts(LIST)                many at once, several times faster; also from a long[] of kmer(...).word()
        x.size(), x.total()           the number of distinct k-mers, and the sum of their counts
        $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
        $ c.counts(['TTTTTTTTTTT', 'aaaaaaaaaac', 'CCCCCCCCCCC'])  // => [2, 1, 0]
        $ c.total()  // => 3
        """)
@Page(names = "neighbours", text = """
        x.neighbours(KMER)     the k-mers in x that overlap it by k-1, read on its strand
        $ fromSequences('ACGTTGCATGCAA', k: 11).neighbours('CGTTGCATGCA')  // => [ACGTTGCATGC, GTTGCATGCAA]
        """)
public final class Asking {
    private Asking() {}

    @Page(names = "top sample each", text = """
            x.top(N)               a table of the most abundant k-mers
            x.sample(N[, SEED])    a table of a uniform sample, the same for the same seed
              seed: the seed, by name (0)
            To go through them all, use each in Groovy and for in Python. Neither loads the collection.
            A closure gets each k-mer as a string, with the methods of a Kmer, unless its parameter is declared a Kmer.
            $ c = fromSequences('AAAAAAAAAAAAC', k: 11)
            $ c.top(1).getString(0, 'kmer')  // => AAAAAAAAAAA
            groovy$ c.each { kmer, count -> println "$kmer $count" }
            python$ [(str(x), count) for x, count in c]
            """)
    public static Table sample(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("sample", arguments);
        int size = given.first(Values::small).orElseThrow(() -> given.wrong("needs a number of k-mers"));
        long seed = given.option("seed", Values::whole)
                .or(() -> given.first(Values::whole))
                .orElse(0L);
        given.finish();
        return self.sample(size, seed);
    }
}
