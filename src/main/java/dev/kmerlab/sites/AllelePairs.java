package dev.kmerlab.sites;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.work.Job;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;

/** So many sites have exactly two alleles, with these counts. The minor count is never the greater. */
public record AllelePairs(int minor, int major, long pairs) {
    /** Higher counts are taken for this, which bounds the memory. They are those of satellites. */
    static final int MAX_COUNT = 1_000_000;

    /** Those of a set, by rising sum of the counts and then by the minor. */
    static List<AllelePairs> of(Expression set, Job job) {
        Long2LongOpenHashMap all = new Long2LongOpenHashMap();
        try (SiteSearch search = new SiteSearch(set, job)) {
            search.forEach("pairing", Long2LongOpenHashMap::new, (own, site, _) -> add(site, own), _ -> {})
                    .forEach(own -> own.forEach((key, pairs) -> all.addTo(key, pairs)));
        }
        return Arrays.stream(all.keySet().toLongArray())
                .sorted()
                .mapToObj(key -> new AllelePairs((int) key, (int) (key >> Integer.SIZE) - (int) key, all.get(key)))
                .toList();
    }

    public int sum() {
        return minor + major;
    }

    private static void add(Site site, Long2LongOpenHashMap tally) {
        if (site.alleles == 2 && !site.isPalindrome) {
            long sum = 0;
            long minor = MAX_COUNT;
            for (long count : site.counts) {
                sum += Math.min(count, MAX_COUNT);
                minor = count == 0 ? minor : Math.min(minor, count);
            }
            tally.addTo(sum << Integer.SIZE | minor, 1);
        }
    }
}
