package dev.kmerlab.workbench.topics;

import dev.kmerlab.Intervals;
import dev.kmerlab.KmerSet;
import dev.kmerlab.MaskOptions;
import dev.kmerlab.query.CountRange;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Where along sequences the k-mers of a set lie. */
public final class Locating {
    private Locating() {}

    @Page(names = "regions Intervals Interval bases", group = "Sequences", text = """
            x.regions(FILE, OPTION...)     the stretches of its sequences that k-mers of some counts in x cover
              count: a range of counts, or one exact count; 0 is absent
              minCount: this count or more (1)
              maxCount: this count or less; 0 alone takes the absent
              reference: the FASTA file that CRAM input was aligned to; in Java, reference(FASTA) on the result
            Positions count from 0 and leave out the end. Nothing is read until one of these is called:
              save(FILE)     streams BED; .gz and .zst compress; '-' prints it; it takes overwrite
              table()        id, start, end, and the kmers that make each region
              bases()        the sum of their lengths
              iterator() forEach(ACTION)     each has id() start() end() kmers() assembly(); only forEach streams
            In Java, x.regions(FILE) or x.regions(FILE, LEAST, MOST).
            $ virus = testdata('dwv.fa.gz')
            $ build(virus).regions(virus, count: 0).bases()  // => 0
            groovy$ build(virus).regions(virus, count: 0..5_000_000_000).table().columnCount()  // => 4
            $ build(testdata('bee_?.fq.gz')).regions(virus, minCount: 100).save('deep.bed', overwrite: true)
            """)
    public static Intervals regions(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("regions", arguments);
        CountRange range = range(given);
        return along(given, file -> self.regions(file, range.least(), range.most()));
    }

    @Page(names = "track", group = "Sequences", text = """
            x.track(FILE)     the count of the k-mer that starts at each base, with equal neighbours in one row
              reference: the FASTA file that CRAM input was aligned to
            It has the methods of regions; save(FILE) streams bedGraph, and each row has count(). A window with an N has none.
            $ build(testdata('bee_?.fq.gz')).track(testdata('dwv.fa.gz')).bases()  // => 8296
            """)
    public static Intervals track(KmerSet self, Object... arguments) {
        return along(new Arguments("track", arguments), self::track);
    }

    public static long mask(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("mask", arguments);
        CountRange range = range(given);
        Optional<Path> to = given.option("to", Values::path);
        boolean lower = given.option("lower", Values::flag).orElse(false);
        Optional<Path> reference = given.option("reference", Values::path);
        boolean overwrite = given.overwrite();
        String file = given.checked().single("file", Values::name);
        MaskOptions options = MaskOptions.to(to.orElseThrow(() -> given.wrong("needs an output, as the option to")))
                .count(range.least(), range.most())
                .lower(lower)
                .overwrite(overwrite);
        return self.mask(reference.map(options::reference).orElse(options), file);
    }

    public static Path save(Intervals self, Object... arguments) {
        return Saving.saveTo("file", arguments, self::save);
    }

    private static Intervals along(Arguments given, Function<String, Intervals> find) {
        Optional<Path> reference = given.option("reference", Values::path);
        Intervals intervals = find.apply(given.checked().single("file", Values::name));
        return reference.map(intervals::reference).orElse(intervals);
    }

    private static CountRange range(Arguments given) {
        Optional<List<Long>> ends = given.option("count", Selecting::countBounds);
        Optional<Long> least = given.option("minCount", Values::whole);
        Optional<Long> most = given.option("maxCount", Values::whole);
        if (ends.isPresent() && (least.isPresent() || most.isPresent())) {
            throw given.wrong("takes count, or else minCount and maxCount");
        }
        return ends.map(both -> new CountRange(both.getFirst(), both.getLast()))
                .orElseGet(() -> CountRange.of(least, most));
    }
}
