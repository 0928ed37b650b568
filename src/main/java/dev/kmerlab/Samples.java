package dev.kmerlab;

import dev.kmerlab.algebra.Expression;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Sets that are used together, and so must have the same k. */
final class Samples {
    private final List<KmerSet> sets;

    Samples(List<? extends KmerSet> sets) {
        if (sets.isEmpty()) {
            throw new IllegalArgumentException("at least one collection is needed");
        }
        this.sets = List.copyOf(sets);
        KmerSet first = sets.getFirst();
        for (KmerSet set : sets) {
            if (set.k() != first.k()) {
                throw new KmerlabException("collections with different k cannot be combined: " + first.name()
                        + " has k = " + first.k() + " and " + set.name() + " has k = " + set.k());
            }
        }
    }

    int k() {
        return sets.getFirst().k();
    }

    Job job() {
        return sets.getFirst().job();
    }

    List<Expression> expressions() {
        return sets.stream().map(KmerSet::expression).toList();
    }

    /** Their names, numbered where needed to differ from each other and from a table's other columns, case aside. */
    List<String> names(String... reserved) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(List.of(reserved));
        List<String> names = new ArrayList<>();
        for (KmerSet set : sets) {
            String name = set.name();
            for (int number = 2; !taken.add(name); number++) {
                name = set.name() + "#" + number;
            }
            names.add(name);
        }
        return List.copyOf(names);
    }
}
