package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.workbench.script.Syntax;
import java.util.function.BooleanSupplier;

/** {@code kmerlab dump}. */
final class DumpCommand extends CollectionCommand {
    private final BooleanSupplier sorted;
    private final ResourceOptions resources;

    DumpCommand(Syntax syntax) {
        super(syntax);
        sorted = syntax.flag("--sorted", "In alphabetical order, within the memory budget.");
        resources = new ResourceOptions(syntax);
    }

    @Override
    void run(KmerCollection collection) {
        collection.using(resources.streaming()).dump(System.out, sorted.getAsBoolean());
    }
}
