package dev.kmerlab.bench;

import dev.kmerlab.work.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;

/** Runs the parts of the benchmark. A missed target is reported; a wrong result ends the run with a failure. */
public final class Benchmark {
    private static final List<String> USUAL = List.of(
            "count",
            "size",
            "format1",
            "bam",
            "agree",
            "tuning",
            "options",
            "phase",
            "serial",
            "algebra",
            "filter",
            "positions",
            "lookup",
            "heavy",
            "unitigs",
            "cohort",
            "workbench",
            "spark");

    private Benchmark() {}

    /** Takes the folder of the inputs, the number of runs, and any parts. */
    public static void main(String[] args) throws IOException {
        var parts = new LinkedHashMap<String, Consumer<Bench>>();
        parts.put("count", Counting::race);
        parts.put("size", Counting::sizes);
        parts.put("format1", Counting::kmerIndex);
        parts.put("bam", Counting::fromBam);
        parts.put("agree", Counting::agree);
        parts.put("tuning", Tuning::run);
        parts.put("options", Tuning::options);
        parts.put("phase", Phases::run);
        parts.put("serial", Tuning::serialShares);
        parts.put("algebra", Algebra::run);
        parts.put("filter", Algebra::filter);
        parts.put("positions", Positions::run);
        parts.put("lookup", Lookups::run);
        parts.put("unitigs", Assembling::run);
        parts.put("heavy", HeavyGroups::run);
        parts.put("workbench", Scripting::run);
        parts.put("closures", OwnCode::groovy);
        parts.put("python", OwnCode::python);
        parts.put("spark", OnSpark::run);
        parts.put("cohort", Cohorts::run);
        parts.put("thousands", Cohorts::scale);
        parts.put("profile", Profiling::run);
        parts.put("profile-scale", Profiling::scale);
        parts.put("snps", Sites::snps);
        parts.put("snps-scale", Sites::scale);
        parts.put("smudges", Sites::smudges);
        parts.put("type", Alleles::run);
        parts.put("deep", Deep::race);
        parts.put("flat", Deep::scaledDown);
        parts.put("after", Deep::afterwards);
        parts.put("skew", Stress::skew);
        parts.put("scale", Stress::scale);
        List<String> chosen = args.length > 2 ? List.of(args).subList(2, args.length) : USUAL;
        if (!parts.keySet().containsAll(chosen)) {
            System.err.println("the parts are " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        try (var scratch = Scratch.create(Path.of("target"))) {
            var bench = new Bench(Path.of(args[0]), scratch.path().toAbsolutePath(), Integer.parseInt(args[1]));
            for (String part : chosen) {
                System.out.println("\n### " + part);
                parts.get(part).accept(bench);
                bench.printTargets();
            }
        }
    }
}
