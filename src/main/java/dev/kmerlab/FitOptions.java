package dev.kmerlab;

import dev.kmerlab.analysis.GenomeFit;
import dev.kmerlab.value.UsageException;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What is known of a genome before {@link Histogram#fit(FitOptions)}. Immutable. */
public final class FitOptions {
    final OptionalInt knownPloidy;
    final OptionalDouble knownCoverage;

    private FitOptions(OptionalInt ploidy, OptionalDouble coverage) {
        knownPloidy = ploidy;
        knownCoverage = coverage;
    }

    /** Nothing: the spectrum decides. */
    public static FitOptions defaults() {
        return new FitOptions(OptionalInt.empty(), OptionalDouble.empty());
    }

    /** The number of chromosome sets, from 1 to 8. */
    public FitOptions ploidy(int ploidy) {
        if (ploidy < 1 || ploidy > GenomeFit.MOST_PLOIDY) {
            throw new UsageException("the ploidy must be from 1 to " + GenomeFit.MOST_PLOIDY + ", not " + ploidy);
        }
        return new FitOptions(OptionalInt.of(ploidy), knownCoverage);
    }

    /** The k-mer coverage of one haplotype, to within a fifth. It says which peak is which, and the fit refines it. */
    public FitOptions coverage(double coverage) {
        if (!(coverage >= 1 && coverage <= GenomeFit.MOST_COVERAGE)) {
            throw new UsageException("the coverage must be from 1 to 1,000,000, not " + coverage);
        }
        return new FitOptions(knownPloidy, OptionalDouble.of(coverage));
    }
}
