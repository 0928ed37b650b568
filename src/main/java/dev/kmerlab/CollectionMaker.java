package dev.kmerlab;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.algebra.Saver;
import dev.kmerlab.count.Build;
import dev.kmerlab.count.Builds;
import dev.kmerlab.io.Input;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.InputSummary;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes options and inputs, or a set, to a new, open collection. */
final class CollectionMaker {
    private CollectionMaker() {}

    static KmerCollection build(BuildOptions options, List<Input> inputs) {
        Builds.Built built = Builds.run(
                inputs, options.k.isPresent(), new Recipes(options)::forBuild, options.target(Resources.defaults()));
        return handle(options, built.collection(), built.read(), built.origin());
    }

    static KmerCollection save(BuildOptions options, KmerSet set) {
        Expression expression = set.expression();
        KmerCollection source = set instanceof KmerCollection collection ? collection : null;
        Build plan = new Recipes(options)
                .forSave(Saver.schemeOf(List.of(expression)), source == null ? Mode.COUNT : source.mode());
        StoredCollection saved = options.target(set.resources())
                .write(set.name(), (staging, job) -> Saver.save(expression, plan.recipe(), plan.p(), staging, job));
        return handle(options, saved, null, source == null ? null : source.origin());
    }

    /** A temporary collection is named after what it was made from. */
    private static KmerCollection handle(
            BuildOptions options, StoredCollection stored, @Nullable InputSummary read, @Nullable Path origin) {
        KmerCollection collection = new KmerCollection(stored, null, read);
        return options.to != null ? collection : collection.namedAfter(origin);
    }
}
