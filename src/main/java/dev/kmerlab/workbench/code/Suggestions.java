package dev.kmerlab.workbench.code;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Helps with misspelt names. */
public final class Suggestions {
    private static final int MOST_LISTED = 30;

    private Suggestions() {}

    /** The message for a name that is not among those known: with the nearest one, or else with them all. */
    public static String unknown(String what, String name, Collection<String> known) {
        String listed =
                known.size() > MOST_LISTED || known.isEmpty() ? "" : "; choose from " + String.join(", ", known);
        return "unknown " + what + " '" + name + "'" + hint(name, known).orElse(listed);
    }

    /** The end of a message that suggests the nearest known name, if any is near. */
    public static Optional<String> hint(String name, Collection<String> known) {
        return known.stream()
                .filter(candidate ->
                        distance(name, candidate) <= Math.min(2, plain(name).length() / 3))
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                .map(near -> "; did you mean '" + near + "'?");
    }

    /** Edits, a swap of neighbours being one. Case, dashes and underscores are ignored; a missing end costs one. */
    private static int distance(String typed, String candidate) {
        String a = plain(typed);
        String b = plain(candidate);
        if (a.length() > 2 && b.length() > a.length() && b.startsWith(a)) {
            return 1;
        }
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                edits[i][j] = i == 0 || j == 0 ? i + j : cheapest(edits, a, b, i, j);
            }
        }
        return edits[a.length()][b.length()];
    }

    private static int cheapest(int[][] edits, String a, String b, int i, int j) {
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        int best = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        boolean swapped = i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
        return swapped ? Math.min(best, edits[i - 2][j - 2] + 1) : best;
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }
}
