package dev.kmerlab.testing;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sites and their alleles, by strings and by the definition. A site is the lesser strand of its two flanks end to end. */
public final class NaiveSites {
    private NaiveSites() {}

    /** For each site, the count of each middle base. */
    public static Map<String, Map<Character, Long>> alleles(Map<String, Long> counts) {
        var sites = new HashMap<String, Map<Character, Long>>();
        counts.forEach((kmer, count) -> {
            for (String strand : List.of(kmer, Naive.reverseComplement(kmer))) {
                int middle = strand.length() / 2;
                String flanks = strand.substring(0, middle) + strand.substring(middle + 1);
                if (flanks.compareTo(Naive.reverseComplement(flanks)) < 0) {
                    sites.computeIfAbsent(flanks, _ -> new HashMap<>()).put(strand.charAt(middle), count);
                }
            }
        });
        return sites;
    }

    /** A sample's base at each site, or N. */
    public static Map<String, Character> calls(Collection<String> sequences, int k) {
        return alleles(Naive.count(sequences, k)).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        site -> site.getValue().size() > 1
                                ? 'N'
                                : site.getValue().keySet().iterator().next()));
    }

    /** The calls of all samples at each site where two bases are called, and at least so many samples call one. */
    public static Map<String, String> columns(List<Map<String, Character>> samples, int leastCalled) {
        var columns = new TreeMap<String, String>();
        samples.stream().flatMap(calls -> calls.keySet().stream()).distinct().forEach(site -> {
            String column = samples.stream()
                    .map(calls -> calls.getOrDefault(site, '-').toString())
                    .collect(Collectors.joining());
            String called = column.replace("N", "").replace("-", "");
            if (called.length() >= leastCalled && called.chars().distinct().count() > 1) {
                columns.put(site, column);
            }
        });
        return columns;
    }
}
