package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.MEMORY;
import static dev.kmerlab.declared.Common.OVERWRITE;
import static dev.kmerlab.declared.Common.REFERENCE;
import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.declared.Common.THREADS;
import static dev.kmerlab.declared.Common.TMP;
import static dev.kmerlab.declared.Common.resources;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.option;

import dev.kmerlab.BuildOptions;
import dev.kmerlab.Cluster;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.dna.Entropy;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.operation.Form;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.operation.Parameters;
import dev.kmerlab.operation.Settings;
import dev.kmerlab.operation.Values;
import dev.kmerlab.store.Recipe;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.work.Plural;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The options of the operations that write a collection or a cohort: how to make it, and where. */
final class Writing {
    static final Parameter<String> TO = option(
                    "to",
                    Kind.NAME.labelled("DIR"),
                    "the folder to write; in a script, a temporary one if none is given")
            .spelt("-o --output");
    static final Parameter<String> TO_SAVE = TO.saying(
                    "the folder, as in save('x.kmers') too; a temporary one if none is given")
            .inOrderToo();
    static final Parameter<Integer> K = option("k", Kind.SMALL.labelled("K"), "from 1 to 63")
            .usually("31, or that of a dump or KFF file that comes first");
    static final Parameter<Boolean> STRANDED =
            flag("stranded", "keep k-mers as read, so that one and its reverse complement are two");
    static final Parameter<Boolean> COMPRESS =
            flag("compress", "make each run of one base a single base, here and in later queries");
    static final Parameter<Boolean> KEEP_SUPER_KMERS =
            flag("keepSuperKmers", "also store the distinct super-k-mers").spelt("--keep-superkmers");
    static final Parameter<Boolean> HEADER_COUNTS =
            flag("headerCounts", "FASTA input is a dump of Jellyfish, with a count in each header");
    static final Parameter<Integer> MIN_QUALITY =
            option("minQuality", Kind.SMALL.labelled("Q"), "a base of lower quality cuts its read, as an N does");
    static final Parameter<OptionalLong> MIN_COUNT = option(
                    "minCount",
                    Kind.of("N|auto", Writing::leastCount),
                    "drop the k-mers seen fewer times; auto chooses from the spectrum")
            .usually("1");
    static final Parameter<Long> MAX_COUNT = option("maxCount", Kind.WHOLE, "drop the k-mers seen more times");
    static final Parameter<Double> ENTROPY =
            option("entropy", Kind.REAL.labelled("T"), "drop the k-mers of this entropy or less; 0.7 suits k = 31");
    static final Parameter<Integer> ENTROPY_WORD_SIZE = option(
                    "entropyWordSize", Kind.SMALL.labelled("W"), "the longest word that the entropy looks at")
            .usually("" + Entropy.DEFAULT_WORD_SIZE);
    static final Parameter<Mode> MODE = option(
                    "mode", Kind.choice("MODE", Mode::of, (Object[]) Mode.values()), "whether counts are stored")
            .usually("count");
    static final Parameter<Evidence> EVIDENCE = option(
                    "evidence",
                    Kind.choice("KIND", Evidence::of, (Object[]) Evidence.values()),
                    "whether false positives are allowed, in a set that only answers queries")
            .usually("exact");
    static final Parameter<Integer> FINGERPRINT_BITS = option(
                    "fingerprintBits", Kind.SMALL.labelled("B"), "for approximate evidence, which then errs at 2^-B")
            .usually("8");
    static final Parameter<Index> INDEX = option(
                    "index",
                    Kind.choice("KIND", Index::of, (Object[]) Index.values()),
                    "the layout; 1.0.0 reads the larger kmer too, at odd k from 11 to 31")
            .usually("minimizer");
    static final Parameter<Integer> M =
            option("m", Kind.SMALL.labelled("M"), "the length of minimizers").usually("by k; 15 at k = 31");
    static final Parameter<Integer> P =
            option("p", Kind.SMALL.labelled("P"), "write 2^P partition files").usually("by size");
    static final Parameter<String> SPARK =
            option("spark", Kind.TEXT.labelled("MASTER"), "an Apache Spark master to run on, such as yarn or local[8]");

    /** How the inputs of a build are read. */
    static final Parameters READING = Parameters.of(MIN_QUALITY, REFERENCE, HEADER_COUNTS);

    /** What any new collection can be told, whatever it is made from. */
    static final Parameters STORING = Parameters.of(
            MIN_COUNT, MAX_COUNT, ENTROPY, ENTROPY_WORD_SIZE, MODE, EVIDENCE, FINGERPRINT_BITS, INDEX, M, P);

    private static final Settings<BuildOptions> SETTINGS = Settings.of(
            K.sets(BuildOptions::k),
            STRANDED.sets(BuildOptions::stranded),
            COMPRESS.sets(BuildOptions::compress),
            KEEP_SUPER_KMERS.sets(BuildOptions::keepSuperKmers),
            REFERENCE.sets(BuildOptions::reference),
            HEADER_COUNTS.sets(BuildOptions::headerCounts),
            MIN_QUALITY.sets(BuildOptions::minQuality),
            MIN_COUNT.sets((options, least) ->
                    least.isPresent() ? options.minCount(least.getAsLong()) : options.autoMinCount()),
            MAX_COUNT.sets(BuildOptions::maxCount),
            ENTROPY.sets(BuildOptions::entropy),
            ENTROPY_WORD_SIZE.sets(BuildOptions::entropyWordSize),
            MODE.sets(BuildOptions::mode),
            EVIDENCE.sets(BuildOptions::evidence),
            FINGERPRINT_BITS.sets(BuildOptions::fingerprintBits),
            INDEX.sets(BuildOptions::index),
            M.sets(BuildOptions::m),
            P.sets(BuildOptions::p),
            THREADS.sets(BuildOptions::threads),
            MEMORY.sets(BuildOptions::memory),
            TMP.sets(BuildOptions::tmp),
            OVERWRITE.sets(BuildOptions::overwrite));

    /** From this length on, {@code -m} looks like Jellyfish's option for k. */
    private static final int LONG_MINIMIZER = 17;

    private Writing() {}

    /** Work that a cluster does, into a folder. */
    interface SparkJob {
        void run(Cluster cluster, BuildOptions options, String folder);
    }

    /** These, and the other options of a build unlisted, so that the API can say why one does not apply. */
    static Parameters listing(Parameters... listed) {
        Parameters shown = Parameters.of(listed);
        List<Parameter<?>> all = new ArrayList<>(shown.list());
        for (Form form : Form.values()) {
            Parameters.of(TO, SETTINGS, SPARK).list().stream()
                    .filter(other -> shown.list().stream()
                            .noneMatch(own -> own.isIn(form) && own.name().equals(other.name())))
                    .forEach(other -> all.add(other.only(form).unlisted()));
        }
        return () -> all;
    }

    /** The first option of a build that was given, if any. */
    static Optional<Parameter<?>> firstGiven(Given given) {
        return Parameters.of(TO, SETTINGS, SPARK).list().stream()
                .filter(given::has)
                .findFirst();
    }

    /** The options for work in this process. A command must name its output. */
    static BuildOptions local(Given given) {
        if (given.has(SPARK)) {
            throw new UsageException(given.spelling(SPARK)
                    + " is an option of build, union, intersect, subtract and a cohort of files only");
        }
        return given.isCommand() || given.has(TO) ? options(given).to(given.get(TO)) : options(given);
    }

    /** Runs a job on Spark, and opens what it wrote unless that is on another file system. */
    static <T> @Nullable T onSpark(Given given, SparkJob job, Function<Path, T> open) {
        if (given.isCommand() && RESOURCES.list().stream().anyMatch(given::has)) {
            throw new CommandUsageException(
                    "on Spark, its own settings take the place of --threads, --memory and --tmp");
        }
        job.run(Kmerlab.spark(given.get(SPARK)), options(given), given.get(TO));
        return InputNames.local(given.get(TO)).map(open).orElse(null);
    }

    /** Ends a command that wrote a collection. */
    static void summarize(KmerCollection written, Given given) {
        try (written) {
            if (given.optional(M).orElse(0) >= LONG_MINIMIZER && written.k() == Kmers.DEFAULT_K) {
                given.monitor()
                        .warning("-m is the length of minimizers, and not of k-mers as in Jellyfish; that is -k");
            }
            given.note(
                    "%s: %s, %,d total, %,d bytes (%.1f bits per k-mer), in %.1f s",
                    given.get(TO),
                    Plural.of(written.size(), "distinct " + written.k() + "-mer"),
                    written.total(),
                    written.bytes(),
                    written.bitsPerKmer(),
                    given.seconds());
        }
    }

    private static OptionalLong leastCount(Object value) {
        if (value.toString().equalsIgnoreCase(Recipe.AUTO)) {
            return OptionalLong.empty();
        }
        try {
            return OptionalLong.of(Values.whole(value));
        } catch (UsageException e) {
            throw new UsageException(e.getMessage() + "; auto is allowed too");
        }
    }

    private static BuildOptions options(Given given) {
        BuildOptions usual = Kmerlab.options();
        return SETTINGS.apply(given.isCommand() ? usual.resources(resources(given)) : usual, given);
    }
}
