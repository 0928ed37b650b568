package dev.kmerlab.workbench.complete;

import java.util.List;
import java.util.stream.Stream;

/**
 * Words that could replace the end of some code.
 *
 * @param start where the part to replace begins
 */
public record Completions(int start, List<String> words) {
    /** Those of the candidates that start as the code does from there. */
    public static Completions of(String code, int start, Stream<String> candidates) {
        String typed = code.substring(start);
        return new Completions(
                start,
                candidates
                        .filter(word -> word.startsWith(typed))
                        .distinct()
                        .sorted()
                        .toList());
    }
}
