package dev.kmerlab.bench;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Typing with all of ResFinder: its speed on 400 strains, and its calls on real genomes beside those of KMA. */
final class Alleles {
    private static final String RESFINDER = "/usr/share/resfinder/db";
    private static final String TYPE = "kmerlab cohort type -t 2 --memory 1g %s " + RESFINDER + "/*.fsa";

    private Alleles() {}

    static void run(Bench bench) {
        if (!bench.has("kma") || bench.shell("ls " + RESFINDER + " || true").isEmpty()) {
            System.out.println("\nThis part needs Debian's kma and resfinder-db.");
            return;
        }
        bench.shell("kmerlab cohort build --overwrite -o typed " + Lineages.provide(bench, 400) + "/samples.tsv");
        String kma = "for genome in \"$DATA\"/genomes/*.fa; do kma -t 2 -t_db " + RESFINDER
                + "/all -i \"$genome\" -o kma_$(basename \"$genome\" .fa); done";
        List<Bench.Timing> timings = bench.race(
                TYPE.formatted("typed"),
                "sh -c 'kmerlab cohort build -t 2 -o out \"$DATA\"/genomes/*.fa && " + TYPE.formatted("out")
                        + " > genes.tsv'",
                "sh -c '" + kma + "'");
        Bench.header("all of ResFinder", "s", "peak MB");
        List<String> names =
                List.of("400 strains: cohort type", "16 genomes: cohort build and type", "16 genomes: KMA");
        for (int i = 0; i < names.size(); i++) {
            Bench.row(names.get(i), timings.get(i).wall(), timings.get(i).peak());
        }
        bench.atMost("typing 400 strains, s", timings.getFirst().wall(), 10);

        Set<String> ours = calls(bench, "tail -n +2 genes.tsv | cut -f 1,2");
        Set<String> theirs = calls(bench, "grep -v '^#' kma_*.res | cut -f 1 | sed 's/^kma_//; s/.res:/\\t/'");
        Set<String> all = new TreeSet<>(ours);
        all.addAll(theirs);
        System.out.println("\nkmerlab has " + ours.size() + " rows, and KMA " + theirs.size() + ". These differ:");
        Bench.header("genome and allele", "called by");
        all.stream()
                .filter(call -> ours.contains(call) != theirs.contains(call))
                .forEach(call -> Bench.row(call.replace('\t', ' '), ours.contains(call) ? "kmerlab" : "KMA"));
    }

    private static Set<String> calls(Bench bench, String command) {
        return bench.shell(command).lines().map(String::strip).collect(Collectors.toSet());
    }
}
