package dev.kmerlab.workbench.topics;

import dev.kmerlab.EntropyFilter;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import java.util.Optional;

/** Entropy, and masking by it. */
public final class Masking {
    private static final double DEFAULT_ENTROPY = 0.7;

    private Masking() {}

    @Page(names = "entropy entropyFilter EntropyFilter EntropyProfile segments", text = """
            entropy(KMER)                 from 0 for one base repeated to about 1 for random bases
            entropyFilter(OPTION...)      finds the k-mers at or below a threshold
              k: their length (31)
              threshold: the greatest entropy that fails (0.7)
              wordSize: the longest word that it looks at (6)
                score(KMER) passes(KMER) byWordSize(KMER) k() threshold()
                profile(SEQUENCE)     the entropy at each position: plot() table() scores() score(I) size() start()
                segments(SEQUENCE)    the stretches between the k-mers that fail
                mask(SEQUENCE)        with those k-mers in lower case
            $ entropy('A' * 31)  // => 0.0
            $ entropyFilter(k: 11, threshold: 0.7).passes('ACACACACACA')  // => false
            """)
    public static double entropy(Object... arguments) {
        return Kmerlab.entropy(new Arguments("entropy", arguments).checked().single("k-mer", Values::letters));
    }

    public static EntropyFilter entropyFilter(Object... arguments) {
        Arguments given = new Arguments("entropyFilter", arguments);
        int k = given.option("k", Values::small).orElse(Kmers.DEFAULT_K);
        double threshold = given.option("threshold", Values::real).orElse(DEFAULT_ENTROPY);
        int wordSize = given.option("wordSize", Values::small).orElse(Entropy.DEFAULT_WORD_SIZE);
        given.finish();
        return Kmerlab.entropyFilter(k, threshold, wordSize);
    }

    @Page(names = "mask MaskOptions", group = "Sequences", text = """
            x.mask(FILE, OPTION...)     copies it with N for the bases of its regions in a set, and returns how many
              to: the output, which keeps headers, qualities and lines; .gz and .zst compress
              count: a range of counts to mask, or one exact count; 0 is absent
              minCount: this count or more (1)
              maxCount: this count or less; 0 alone takes the absent
              lower: mask in lower case instead
              reference: the FASTA file that CRAM input was aligned to
              overwrite: replace a file that is there, other than the input
            In Java, x.mask(MaskOptions.to(OUT).count(LEAST, MOST).lower(true), FILE).
            e.mask(SEQUENCE, OPTION...)     with the bases of the k-mers that fail an entropy filter in lower case
              letter: replace them by this instead, such as 'N'
            $ build(testdata('vdv1.fa.gz')).mask(testdata('vdv1.fa.gz'), to: 'masked.fa', overwrite: true)  // => 10112
            $ entropyFilter(k: 11).mask('AC' * 6, letter: 'N')  // => NNNNNNNNNNNN
            """)
    public static String mask(EntropyFilter self, Object... arguments) {
        Arguments given = new Arguments("mask", arguments);
        CharSequence sequence = given.first(Values::letters).orElseThrow(() -> given.wrong("needs a sequence"));
        Optional<String> with = given.option("letter", Values::text).or(() -> given.first(Values::text));
        given.finish();
        if (with.isPresent() && with.get().length() != 1) {
            throw given.wrong("masks with one letter, such as N");
        }
        return with.isPresent() ? self.mask(sequence, with.get().charAt(0)) : self.mask(sequence);
    }
}
