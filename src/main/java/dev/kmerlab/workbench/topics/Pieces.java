package dev.kmerlab.workbench.topics;

import dev.kmerlab.Kmer;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.SuperKmer;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import java.util.List;
import java.util.Optional;

/** Single k-mers, super-k-mers and unitigs. */
public final class Pieces {
    private Pieces() {}

    @Page(names = "kmer Kmer", text = """
            kmer(BASES)     one k-mer, which can be given wherever its letters can
                canonical() reverseComplement() minimizer([M]) entropy() gc() k()
                word()      two bits a base, left-aligned in a long, for k up to 32
            In Groovy and Java it equals only another Kmer: to compare it with text, use toString().
            $ kmer('TTTTTGGGGCA').canonical()  // => TGCCCCAAAAA
            """)
    public static Kmer kmer(Object... arguments) {
        return Kmerlab.kmer(new Arguments("kmer", arguments).checked().single("k-mer", Values::letters));
    }

    @Page(names = "superKmers SuperKmer unitigs Unitig MappedList", text = """
            superKmers(SEQUENCE, OPTION...)     the runs of k-mers that share a minimizer
              k: the length of k-mers (31)
              m: the length of minimizers (13; less for a small k, and k - 32 at least)
            c.superKmers()     those of a collection that was built with keepSuperKmers
            c.unitigs()        the paths in which a collection stores its k-mers
            Both lists are read from the files on demand: [I] get(I) size() stream() iterator()
            A super-k-mer has sequence() count() kmers() size() minimizer() hash() start() partition(P).
            A unitig has sequence() kmers() counts() size().
            $ superKmers('A' * 40, k: 31, m: 13)[0].size()  // => 10
            $ fromSequences('C' * 40, keepSuperKmers: true).superKmers()[0].minimizer()  // => CCCCCCCCCCCCC
            """)
    public static List<SuperKmer> superKmers(Object... arguments) {
        Arguments given = new Arguments("superKmers", arguments);
        int k = given.option("k", Values::small).orElse(Kmers.DEFAULT_K);
        Optional<Integer> m = given.option("m", Values::small);
        CharSequence sequence = given.checked().single("sequence", Values::letters);
        return m.isPresent() ? Kmerlab.superKmers(sequence, k, m.get()) : Kmerlab.superKmers(sequence, k);
    }
}
