package dev.kmerlab.cohort;

import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.UsageException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/**
 * What decides a cohort's content, beside its inputs.
 *
 * @param recipe its scheme, mode, least count and entropy filter
 * @param filtered how many of the first samples come from another cohort, and so have been through the count filter
 * @param minCounts the least count of each of the others; none while {@link LeastCounts} has yet to choose them
 */
public record CohortPlan(Recipe recipe, SampleTable samples, int filtered, List<Long> minCounts)
        implements Serializable {
    public CohortPlan {
        if (Recipe.indexOf(recipe.scheme()) != Index.MINIMIZER) {
            throw new UsageException("a cohort has the minimizer index, and exact evidence");
        } else if (recipe.maxCount() < Long.MAX_VALUE) {
            throw new UsageException("a cohort takes no filter but the least count and the entropy");
        }
    }

    /** With one least count for all the new samples, or if that is empty an automatic one for each. */
    public static CohortPlan of(Recipe recipe, SampleTable samples, int filtered, OptionalLong minCount) {
        return new CohortPlan(
                recipe,
                samples,
                filtered,
                minCount.isEmpty()
                        ? List.of()
                        : Collections.nCopies(samples.size() - filtered, Recipe.requireMinCount(minCount.getAsLong())));
    }

    /** Whether the least counts have yet to be chosen. */
    public boolean isOpen() {
        return filtered + minCounts.size() < samples.size();
    }

    /** For each sample, the count from which it holds a k-mer. */
    long[] leastCounts() {
        long[] least = new long[samples.size()];
        Arrays.setAll(least, sample -> sample < filtered ? 1 : minCounts.get(sample - filtered));
        return least;
    }
}
