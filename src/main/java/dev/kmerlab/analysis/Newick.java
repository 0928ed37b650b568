package dev.kmerlab.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;

/** Writes trees in the Newick format. */
public final class Newick {
    /** Not the underscore, which outside quotes stands for a space. */
    private static final Pattern BARE = Pattern.compile("[A-Za-z0-9.-]+");

    private static final MathContext FIGURES = new MathContext(10);

    /** Below these lies only the noise of rounding. */
    private static final int DECIMALS = 14;

    private Newick() {}

    /** The names are those of the leaves. */
    public static String of(Phylogeny tree, List<String> names) {
        StringBuilder text = new StringBuilder();
        for (int node : tree.downwards()) {
            if (!tree.isLeaf(node)) {
                text.append('(');
                continue;
            }
            text.append(quoted(names.get(node)));
            for (int ended = node; ended != tree.root(); ended = tree.parent(ended)) {
                boolean isLast = tree.children(tree.parent(ended)).getLast() == ended;
                text.append(':').append(number(tree.length(ended))).append(isLast ? ')' : ',');
                if (!isLast) {
                    break;
                }
            }
        }
        return text.append(';').toString();
    }

    private static String quoted(String name) {
        return BARE.matcher(name).matches() ? name : "'" + name.replace("'", "''") + "'";
    }

    private static String number(double length) {
        return BigDecimal.valueOf(length)
                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                .round(FIGURES)
                .stripTrailingZeros()
                .toPlainString();
    }
}
