package dev.kmerlab.declared;

import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Form;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.value.Resources;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** All the declarations. A topic is loaded only when a search gets to it, which keeps the start of a command short. */
public final class Operations {
    /** In the order of {@code kmerlab --help}. Those that Spark runs come first, as its jar lacks what later ones need. */
    private static final List<Supplier<List<Declaration>>> TOPICS = List.of(
            () -> Building.ALL,
            () -> Combining.ALL,
            () -> Cohorts.ALL,
            () -> Asking.ALL,
            () -> Modelling.ALL,
            () -> Smudging.ALL,
            () -> Searching.ALL,
            () -> Locating.ALL,
            () -> Assessing.ALL,
            () -> Trios.ALL,
            () -> Comparing.ALL,
            () -> CohortQuestions.ALL,
            () -> Metagenomes.ALL,
            () -> Outbreaks.ALL,
            () -> Genotyping.ALL,
            () -> Exploring.ALL,
            () -> Arraying.ALL,
            () -> Selecting.ALL,
            () -> Saving.ALL,
            () -> Masking.ALL,
            () -> SingleKmers.ALL,
            () -> Plotting.ALL,
            () -> TablePlotting.ALL,
            () -> Tabulating.ALL,
            () -> Scripting.ALL);

    private Operations() {}

    public static Stream<Declaration> all() {
        return TOPICS.stream().flatMap(topic -> topic.get().stream());
    }

    public static Stream<Operation<?>> of(Form form) {
        return all().<Operation<?>>mapMulti((declaration, out) -> {
            if (declaration instanceof Operation<?> operation && operation.has(form)) {
                out.accept(operation);
            }
        });
    }

    /** The options of threads, memory and temporary files, for commands that are not operations. */
    public static Settings<Resources> resources() {
        return Common.RESOURCES;
    }

    /** The words that options of a name offer in scripts. */
    public static List<String> choices(String option) {
        return of(SCRIPT)
                .flatMap(operation -> operation.parameters(SCRIPT).stream())
                .filter(parameter -> parameter.name().equals(option))
                .flatMap(parameter -> parameter.kind().choices().stream())
                .distinct()
                .toList();
    }
}
