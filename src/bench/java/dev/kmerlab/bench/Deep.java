package dev.kmerlab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Metagenomes of the size that kmerlab is for. Each command takes minutes there, and runs once. */
final class Deep {
    /** In gigabases. The first is what the others are held against. */
    private static final List<Integer> SIZES = Stream.of(
                    System.getenv().getOrDefault("DEEP_GBASES", "1 5 20").split(" ", -1))
            .map(Integer::valueOf)
            .toList();

    private static final int K = 31;
    private static final int KMC_CAP = 65_535;

    /** The k-mers from this count on are compared with KMC's one by one. They are a few in a hundred at most. */
    private static final int COMPARED_FROM = 60;

    /** It unpacks its input beside its other temporary files. */
    private static final long FASTK_BYTES_A_GIGABASE = 5L << 30;

    private Deep() {}

    /** Builds beside the peers, at the default budget and at 4g. */
    static void race(Bench bench) {
        Bench.header("gigabases", "counter", "wall s", "CPU s", "peak MB", "GB written", "time / kmerlab's");
        List<Double> first = new ArrayList<>();
        for (int size : SIZES) {
            Bench runner = size == SIZES.getFirst() ? bench : bench.once();
            String files = files(bench, size);
            bench.shell("printf '%s\\n' " + files + " > list; ln -sf " + files + " .");
            List<String> names = new ArrayList<>(List.of("kmerlab, `--memory 4g`", "kmerlab", "KMC"));
            List<String> commands = new ArrayList<>(List.of(
                    build("--memory 4g", files),
                    build("", files),
                    "kmc -hp -k" + K + " -ci2 -cs" + KMC_CAP + " -t2 -m4 -fq @list out ."));
            if (bench.has("FastK") && bench.work.toFile().getUsableSpace() > size * FASTK_BYTES_A_GIGABASE) {
                names.add("FastK");
                commands.add("FastK -k" + K + " -t2 -T2 -M4 -P. -Nout deep" + size + "_?.fq.gz");
            }
            Set<String> checksums = new HashSet<>();
            List<Bench.Timing> timings = runner.race(commands, i -> {
                if (i < 2) {
                    checksums.add(bench.shell("cat out/* | cksum; rm -rf " + name(size) + "; mv out " + name(size)));
                } else if (i == 2) {
                    requireKmcsCounts(bench, size);
                }
            });
            bench.shell("rm -rf out* .out*");
            assertThat(checksums).as("the bytes at two budgets").hasSize(1);
            double ours = timings.get(1).wall();
            for (int i = 0; i < timings.size(); i++) {
                Bench.Timing own = timings.get(i);
                Bench.row(
                        size, names.get(i), own.wall(), own.cpu(), own.peak(), own.written() / 1e9, own.wall() / ours);
            }
            for (int i = 0; i < 2; i++) {
                double perBase = timings.get(i).wall() / size;
                if (size == SIZES.getFirst()) {
                    first.add(perBase);
                } else {
                    bench.atMost(
                            size + " Gbases, " + names.get(i) + ": time a base / the first size's",
                            perBase / first.get(i),
                            1.25);
                }
            }
            bench.atLeast(size + " Gbases: speed / KMC's", timings.get(2).wall() / ours, size == 1 ? 3 : 2.5);
            bench.atMost(
                    size + " Gbases, `--memory 4g`: peak MB", timings.getFirst().peak(), 4096);
            double spilled = timings.get(1).written()
                    - Kmerlab.load(bench.work.resolve(name(size))).bytes();
            double kmers = size * 1e9 * (DeepReads.LENGTH - K + 1) / DeepReads.LENGTH;
            bench.atMost(size + " Gbases: bytes spilled a k-mer", spilled / kmers, 1.3);
        }
    }

    /**
     * What a far larger input would meet: many places of the genomes with one minimizer, as each two bases less in m leave a
     * sixteenth of the minimizers; and buckets that outgrow a thread's memory, which takes the largest size.
     */
    static void scaledDown(Bench bench) {
        scaledDown(bench, SIZES.get(SIZES.size() / 2), List.of("", "-m 13", "-m 11", "--memory 180m"));
        scaledDown(bench, SIZES.getLast(), List.of("", "--memory 240m"));
    }

    private static void scaledDown(Bench bench, int size, List<String> options) {
        Set<Object> histograms = new HashSet<>();
        List<Bench.Timing> timings = bench.once()
                .race(
                        options.stream()
                                .map(own -> build(own, files(bench, size)))
                                .toList(),
                        _ -> histograms.add(bench.shell("kmerlab histogram out")));
        assertThat(histograms).hasSize(1);
        Bench.header(size + " gigabases", "wall s", "CPU s", "peak MB", "GB written", "time / usual");
        for (int i = 0; i < options.size(); i++) {
            Bench.Timing own = timings.get(i);
            Bench.row(
                    options.get(i),
                    own.wall(),
                    own.cpu(),
                    own.peak(),
                    own.written() / 1e9,
                    own.wall() / timings.getFirst().wall());
        }
    }

    /** What comes after a build: filters against the largest collection, and the rest at the middle size. */
    static void afterwards(Bench bench) {
        String largest = collection(bench, SIZES.getLast());
        String reads = "\"$DATA\"/" + DeepReads.provide(bench, 1).getFirst();
        Bench.header("work", "wall s", "CPU s", "the baseline's wall s");
        bench.shell("igzip -dc " + reads + " > own.fq");
        filter(bench, "filter half a gigabase of its own reads", largest + " own.fq", 2);
        filter(bench, "the same, `--min-fraction 0.5`", largest + " own.fq --min-fraction 0.5", 0);
        filter(bench, "filter `isolate`, of which it has nothing", largest + " " + Sample.ISOLATE.path(), 0);
        int size = SIZES.get(SIZES.size() / 2);
        String middle = collection(bench, size);
        String files = files(bench, size);
        for (String operation : List.of("union", "intersect")) {
            once(
                    bench,
                    operation + " of " + largest + " and " + middle,
                    "kmerlab " + operation + " -t 2 -o out " + largest + " " + middle);
        }
        once(
                bench,
                "`cohort build` of " + middle + ", a sample for each mate",
                "kmerlab cohort build -t 2 --mode count -o out " + sheet(bench, size));
        once(
                bench,
                "`build` of " + middle + " on Spark",
                OnSpark.SPARK + OnSpark.LOGGED + build(OnSpark.OPTIONS, files).replace(" -t 2", ""));
        bench.shell("diff -r out " + middle);
        Bench.row("its shuffle, in bytes a base", OnSpark.shuffleBytes(bench) / (size * 1e9), "", "");
    }

    private static void filter(Bench bench, String name, String arguments, double speedUp) {
        String command = "kmerlab filter -t 2 -o out.fq " + arguments;
        Set<String> checksums = new HashSet<>();
        List<Bench.Timing> timings = bench.race(
                Stream.concat(Stream.of(command), Bench.onBaseline(command)).toList(),
                _ -> checksums.add(bench.shell("cksum < out.fq")));
        assertThat(checksums).hasSize(1);
        Bench.Timing ours = timings.getFirst();
        Bench.row(
                name,
                ours.wall(),
                ours.cpu(),
                timings.size() > 1 ? timings.getLast().wall() : "");
        if (timings.size() > 1 && speedUp > 0) {
            bench.atLeast(
                    name + ": speed / 2.0.0's, as the baseline",
                    timings.getLast().wall() / ours.wall(),
                    speedUp);
        }
    }

    private static void once(Bench bench, String name, String command) {
        bench.shell("rm -rf out* events; mkdir events");
        Bench.Timing timing = bench.time(command);
        Bench.row(name, timing.wall(), timing.cpu(), "");
    }

    /** The whole histogram, and the count of each abundant k-mer. */
    private static void requireKmcsCounts(Bench bench, int size) {
        bench.shell("kmc_tools -hp -t2 transform out histogram out.rows -cx" + KMC_CAP + " reduce out.often -ci"
                + COMPARED_FROM + "; kmc_tools -hp -t2 transform out.often dump -s out.txt");
        assertThat(bench.shell("awk '$2 > 0' out.rows")).isEqualTo(bench.shell("kmerlab histogram " + name(size)));
        try (KmerCollection ours = Kmerlab.load(bench.work.resolve(name(size)))) {
            ours.whereCount(COMPARED_FROM, Long.MAX_VALUE)
                    .save(bench.work.resolve("out.ours"))
                    .close();
        }
        bench.shell("test -s out.txt; kmerlab dump --sorted out.ours | cmp - out.txt");
    }

    private static String collection(Bench bench, int size) {
        bench.shell("[ -e " + name(size) + " ] || { rm -rf out; " + build("", files(bench, size)) + "; mv out "
                + name(size) + "; }");
        return name(size);
    }

    private static String sheet(Bench bench, int size) {
        bench.shell("set -- " + files(bench, size) + "; printf 'sample,file\\na,%s\\nb,%s\\n' \"$@\" > mates.csv");
        return "mates.csv";
    }

    private static String name(int size) {
        return "deep" + size;
    }

    private static String build(String options, String files) {
        return "kmerlab build -k " + K + " -t 2 --min-count 2 " + options + " -o out " + files;
    }

    static String files(Bench bench, int size) {
        return DeepReads.provide(bench, size).stream()
                .map(file -> "\"$DATA\"/" + file)
                .collect(Collectors.joining(" "));
    }
}
