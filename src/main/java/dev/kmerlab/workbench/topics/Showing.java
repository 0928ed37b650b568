package dev.kmerlab.workbench.topics;

import dev.kmerlab.workbench.display.Display;
import dev.kmerlab.workbench.script.Page;
import org.jspecify.annotations.Nullable;

/** Showing values. */
public final class Showing {
    private Showing() {}

    @Page(names = "display", text = """
            display(X)     shows a value as a result is shown, from a loop or a script
            $ display(kmer('ACGTACGTACG').reverseComplement())
            """)
    public static void display(@Nullable Object value) {
        Display.show(value);
    }
}
