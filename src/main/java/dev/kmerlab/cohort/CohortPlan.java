package dev.kmerlab.cohort;

import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.UsageException;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What decides a cohort's content, beside its inputs.
 *
 * @param recipe its scheme, mode, least count and entropy filter
 * @param filtered how many of the first samples come from another cohort, and so have been through the count filter
 * @param minCount the least count of the others
 */
public record CohortPlan(Recipe recipe, SampleTable samples, int filtered, long minCount) implements Serializable {
    public CohortPlan {
        if (Recipe.indexOf(recipe.scheme()) != Index.MINIMIZER) {
            throw new UsageException("a cohort has the minimizer index, and exact evidence");
        } else if (recipe.maxCount() < Long.MAX_VALUE) {
            throw new UsageException("a cohort takes no filter but the least count and the entropy");
        } else if (minCount < 1) {
            throw new UsageException("the least count must be 1 or more, not " + minCount);
        }
    }

    /** For each sample, the count from which it holds a k-mer. */
    long[] leastCounts() {
        long[] least = new long[samples.size()];
        Arrays.setAll(least, sample -> sample < filtered ? 1 : minCount);
        return least;
    }
}
