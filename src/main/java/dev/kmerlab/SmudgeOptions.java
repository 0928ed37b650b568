package dev.kmerlab;

import dev.kmerlab.value.UsageException;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What is known of some reads before their {@link Smudges} are found. Immutable. */
public final class SmudgeOptions {
    private static final int MOST = 100_000;

    final OptionalInt knownSolid;
    final OptionalDouble knownCoverage;

    private SmudgeOptions(OptionalInt solid, OptionalDouble coverage) {
        knownSolid = solid;
        knownCoverage = coverage;
    }

    /** With nothing known. */
    public static SmudgeOptions defaults() {
        return new SmudgeOptions(OptionalInt.empty(), OptionalDouble.empty());
    }

    /** The least count of an allele. It is otherwise where the spectrum's errors end. */
    public SmudgeOptions solid(long count) {
        if (count < 1 || count > MOST) {
            throw new UsageException("solid must be from 1 to " + MOST + ", not " + count);
        }
        return new SmudgeOptions(OptionalInt.of((int) count), knownCoverage);
    }

    /** The k-mer coverage of one chromosome copy, roughly. It is otherwise the first peak of the pairs' counts. */
    public SmudgeOptions coverage(double ofOneCopy) {
        if (!(ofOneCopy >= 1 && ofOneCopy <= MOST)) {
            throw new UsageException("coverage must be from 1 to " + MOST + ", not " + ofOneCopy);
        }
        return new SmudgeOptions(knownSolid, OptionalDouble.of(ofOneCopy));
    }
}
