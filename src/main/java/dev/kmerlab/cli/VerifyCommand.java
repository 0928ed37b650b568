package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.workbench.script.Syntax;
import java.util.Locale;

/** {@code kmerlab verify}. */
final class VerifyCommand extends CollectionCommand {
    private final ResourceOptions resources;

    VerifyCommand(Syntax syntax) {
        super(syntax);
        resources = new ResourceOptions(syntax);
    }

    @Override
    void run(KmerCollection collection) {
        collection.using(resources.resources()).verify();
        System.out.println(String.format(Locale.ROOT, "%s: OK, %,d k-mers", collection.path(), collection.size()));
    }
}
