package dev.kmerlab.cli;

import dev.kmerlab.Cohort;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.workbench.script.Syntax;
import java.util.Locale;

/** {@code kmerlab verify}. */
final class VerifyCommand extends FolderCommand {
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

    @Override
    void run(Cohort cohort) {
        cohort.using(resources.resources()).verify();
        System.out.println(String.format(
                Locale.ROOT,
                "%s: OK, %,d k-mers of %,d samples",
                cohort.path(),
                cohort.kmers().size(),
                cohort.size()));
    }
}
