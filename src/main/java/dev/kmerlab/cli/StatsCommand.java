package dev.kmerlab.cli;

import dev.kmerlab.Cohort;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.workbench.script.Syntax;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code kmerlab stats}. */
final class StatsCommand extends FolderCommand {
    private final BooleanSupplier json;

    StatsCommand(Syntax syntax) {
        super(syntax);
        json = syntax.flag("--json", "Print one JSON object.");
    }

    @Override
    void run(KmerCollection collection) {
        print(collection.stats());
    }

    @Override
    void run(Cohort cohort) {
        print(cohort.stats());
    }

    private void print(Map<String, Object> all) {
        Stream<Map.Entry<String, Object>> stats = all.entrySet().stream();
        System.out.println(
                json.getAsBoolean()
                        ? stats.map(StatsCommand::member).collect(Collectors.joining(", ", "{", "}"))
                        : stats.map(stat -> stat.getKey() + "\t" + stat.getValue())
                                .collect(Collectors.joining("\n")));
    }

    /** The strings are our own words, so none needs escaping. */
    private static String member(Map.Entry<String, Object> stat) {
        return "\"" + stat.getKey() + "\": "
                + (stat.getValue() instanceof String word ? "\"" + word + "\"" : stat.getValue());
    }
}
