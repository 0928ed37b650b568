package dev.kmerlab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A user's own code over the k-mers of chrX, in Groovy and in Python 3. */
final class OwnCode {
    private static final String EACH = "long n = 0; a.each { kmer, count -> if (kmer.startsWith('GG')) n++ }; n";
    private static final String PYTHON = "\"${KMERLAB_PYTHON:-python3}\" -c ";

    private OwnCode() {}

    /** The targets are against the {@code each} of 2.0.0, and so are judged only if {@code BASELINE} names that. */
    static void groovy(Bench bench) {
        String path = bench.collection(Sample.CHR_X).path().toString();
        var ways = new LinkedHashMap<String, String>();
        ways.put("each", EACH);
        ways.put("where, a closure", "a.where { kmer, count -> kmer.startsWith('GG') }.size()");
        ways.put(
                "a loop over batches",
                "long n = 0; a.batches().each { b -> for (long w : b.words()) if (w >>> 60 == 10) n++ }; n");
        ways.put(
                "the same in mapBatches",
                "a.mapBatches { b -> long n = 0; for (long w : b.words()) if (w >>> 60 == 10) n++; n }.sum()");
        ways.put("tally, a closure", "a.tally { kmer, count -> kmer.startsWith('GG') }.last().kmers");
        ways.put("tally by gc and count", "a.tally('gc', 'count').sum('kmers')");
        ways.put("tally by entropy", "a.tally('entropy').sum('kmers')");
        ways.put("where, a motif", "a.where(motif: 'GGNNCC').size()");
        Map<String, Double> targets =
                Map.of("where, a closure", 3.0, "a loop over batches", 6.0, "tally by gc and count", 15.0);
        List<String> answers = new ArrayList<>();
        String baseline = Bench.onBaseline("kmerlab").findFirst().orElse("kmerlab");
        double each = bench.median(() -> seconds(bench, baseline, path, EACH, answers));
        Bench.header("over chrX", "s", "times the baseline's each");
        Bench.row("the baseline's each", each, 1.0);
        ways.forEach((name, code) -> {
            double seconds = bench.median(() -> seconds(bench, "kmerlab", path, code, answers));
            Bench.row(name, seconds, each / seconds);
            if (code.contains("'GG')") || code.contains("words()")) {
                assertThat(answers.getLast()).as(name).isEqualTo(answers.getFirst());
            }
            if (targets.containsKey(name) && !baseline.equals("kmerlab")) {
                bench.atLeast(name + " / each", each / seconds, targets.get(name));
            }
        });
    }

    /** The package must be installed in the Python that {@code KMERLAB_PYTHON} names. */
    static void python(Bench bench) {
        String arrays = PYTHON + """
                "import kmerlab as kl, time
                a = kl.load('%s'); start = time.time()
                words, counts = a.to_numpy(); middle = time.time()
                again = kl.from_kmers(words, counts, k=31); print(middle - start, time.time() - middle)
                assert len(again & a) == len(a) and again.total() == a.total()"
                """.formatted(bench.collection(Sample.CHR_X).path());
        double out = bench.median(() -> Double.parseDouble(bench.shell(arrays).split(" ", -1)[0]));
        double back = bench.median(() -> Double.parseDouble(bench.shell(arrays).split(" ", -1)[1]));
        String reads = Deep.files(bench, 1);
        List<Bench.Timing> builds = bench.race(
                "kmerlab build --min-count 2 --memory 512m -o out " + reads,
                PYTHON + "\"import sys, kmerlab as kl; kl.build(sys.argv[1:], min_count=2, memory='512m', to='out')\" "
                        + reads);
        Bench.header("Python 3", "s", "MB");
        Bench.row("chrX to NumPy", out, "");
        Bench.row("chrX from NumPy", back, "");
        Bench.row(
                "1 gigabase at 512m, by the command",
                builds.get(0).wall(),
                builds.get(0).peak());
        Bench.row(
                "the same from Python, start included",
                builds.get(1).wall(),
                builds.get(1).peak());
        bench.atMost("seconds to NumPy", out, 3);
        bench.atMost("seconds from NumPy", back, 3);
        bench.atMost(
                "Python's build / the command's",
                builds.get(1).wall() / builds.get(0).wall(),
                1.2);
        bench.atMost("Python's peak in MB", builds.get(1).peak(), 512);
    }

    private static double seconds(Bench bench, String launcher, String path, String code, List<String> answers) {
        String[] printed =
                bench.shell("""
                        %s -e "a = load('%s'); table(n: 1); start = System.nanoTime(); answer = { %s }()
                        println((System.nanoTime() - start) / 1e9 + ' ' + answer)"
                        """.formatted(launcher, path, code)).strip().split(" ", -1);
        answers.add(printed[1]);
        return Double.parseDouble(printed[0]);
    }
}
