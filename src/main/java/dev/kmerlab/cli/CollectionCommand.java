package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.workbench.script.Syntax;
import java.util.List;
import java.util.function.Supplier;

/** A command that reads the collection named by its first operand. */
abstract class CollectionCommand implements Command {
    private final Supplier<List<String>> folder;

    CollectionCommand(Syntax syntax) {
        folder = syntax.operands("DIR", 1, 1, "A collection.");
    }

    abstract void run(KmerCollection collection);

    @Override
    public final int run() {
        try (KmerCollection collection = Kmerlab.load(folder.get().getFirst())) {
            run(collection);
        }
        return 0;
    }
}
