package dev.kmerlab.analysis;

import dev.kmerlab.algebra.SpectrumRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The genome behind a spectrum: a mixture fitted to its main peak, what follows from it, and how far to trust that. */
public final class GenomeFit {
    /** The greatest count at which a peak is looked for. */
    public static final double MOST_COVERAGE = 1e6;

    public static final int MOST_PLOIDY = 8;

    private static final List<String> NAMES = List.of(
            "a haploid or inbred one",
            "a diploid",
            "a triploid",
            "a tetraploid",
            "a pentaploid",
            "a hexaploid",
            "a heptaploid",
            "an octoploid");

    private static final int LEAST_BINS = 8;
    private static final int LARGEST_ORGANELLE = 500_000;

    /** A peak of its own is left out of the size from this share of the genome's occurrences, and noted from the next. */
    private static final double FOREIGN = 0.1;

    private static final double NOTABLE = 0.05;

    private final NavigableMap<Long, Long> rows;
    private final int k;
    private final Mixture mixture;
    private final int ploidy;
    private final Peaks peaks;
    private final List<Ploidy> rivals;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final long solid;
    private final double total;
    private final double errors;
    private final double quality;
    private final double size;

    /** The spectrum cannot tell. The message continues "the spectrum". */
    public static final class Declined extends Exception {
        private static final long serialVersionUID = 1L;

        Declined(String why) {
            super(why);
        }
    }

    /** The parts of the model. The heterozygous k-mers are those that not all chromosome sets have. */
    public enum Part {
        HETEROZYGOUS,
        HOMOZYGOUS,
        REPEATS,
        ERRORS
    }

    /** Fits the rows. The coverage, if it is known, is roughly that of one haplotype. */
    public static GenomeFit of(NavigableMap<Long, Long> rows, int k, OptionalInt ploidy, OptionalDouble coverage)
            throws Declined {
        if (SpectrumRows.kmers(rows) > 0.3 * possibleKmers(k)) {
            throw new Declined(
                    "holds much of all possible " + k + "-mers, so most are shared by chance; use a greater k");
        }
        if (rows.size() < LEAST_BINS) {
            throw MainPeak.missing();
        }
        // The last row may stand for all higher counts.
        List<Hump> humps = Hump.all(new TreeMap<>(rows.headMap(rows.lastKey(), false)));
        double peak = coverage.isPresent()
                ? coverage.getAsDouble() * Math.min(2, ploidy.orElse(2))
                : MainPeak.among(humps, k);
        if (new MixtureFitter(rows, peak, Reading.SPAN * peak).bins().size() < LEAST_BINS) {
            throw MainPeak.missing();
        }
        Reading reading = coverage.isPresent()
                ? Reading.at(rows, k, coverage.getAsDouble(), ploidy)
                : Reading.choose(rows, k, peak, ploidy);
        return new GenomeFit(rows, k, reading, humps, ploidy.isPresent());
    }

    private GenomeFit(NavigableMap<Long, Long> rows, int k, Reading reading, List<Hump> humps, boolean isTold)
            throws Declined {
        this.rows = rows;
        this.k = k;
        mixture = reading.mixture();
        peaks = mixture.peaks();
        ploidy = peaks.ploidy();
        rivals = reading.rivals();
        List<MixtureFitter.Bin> bins = reading.fitter().bins();
        total = SpectrumRows.occurrences(rows);
        long crossing = firstSolid(bins.getFirst().from());
        solid = Valley.below(crossing, rows, Arrays.stream(peaks.weights()).sum());

        double wrong = SpectrumRows.occurrences(rows.headMap(bins.getFirst().from()));
        double[] genome = mixture.genome(
                bins.stream().mapToDouble(MixtureFitter.Bin::count).toArray());
        for (int i = 0; i < genome.length; i++) {
            MixtureFitter.Bin bin = bins.get(i);
            double ofErrors = mixture.errors().at(bin.count());
            double all = ofErrors + genome[i];
            double weight = bin.count() * bin.width();
            if (all > 0 && bin.count() < depth()) {
                wrong += weight * bin.kmers() * ofErrors / all;
            }
        }
        errors = wrong;
        quality = 1 - reading.fitter().misfit(mixture, (double) crossing, Double.POSITIVE_INFINITY);
        double own = total - errors + modelled(rows.firstKey(), true);
        size = (own - foreign(humps, own)) / depth();
        judge(isTold, crossing);
    }

    /** Of one haplotype. */
    public long genomeSize() {
        return Math.round(size);
    }

    public int ploidy() {
        return ploidy;
    }

    public double heterozygosity() {
        return perBase(peaks.differing());
    }

    /** Of one haplotype. */
    public double coverage() {
        return depth() / ploidy;
    }

    /** Not a number if a count filter has taken the errors away. */
    public double errorRate() {
        return isFiltered() ? Double.NaN : perBase(errors / total);
    }

    public double repeats() {
        return Math.clamp(1 - peaks.loci() * (1 - peaks.duplicated()) / size, 0, 1);
    }

    public long solid() {
        return solid;
    }

    public double quality() {
        return quality;
    }

    /** What is worth knowing, but casts no doubt on the numbers. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The share of the bases with each pattern of differing copies, such as AAB. None are known above four sets. */
    public SequencedMap<String, Double> patterns() {
        SequencedMap<String, Double> patterns = new LinkedHashMap<>();
        if (peaks instanceof Genotype genotype) {
            Genotype.patterns(ploidy).forEach(pattern -> patterns.put(pattern, genotype.rates()[patterns.size()]));
        }
        return Collections.unmodifiableSequencedMap(patterns);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The k-mers that a part of the model has at each of some rising counts. */
    public double[] kmers(Part part, double[] counts) {
        return switch (part) {
            case ERRORS ->
                Arrays.stream(counts)
                        .map(count -> count < mixture.errors().from()
                                ? (double) rows.getOrDefault((long) count, 0L)
                                : mixture.errors().at(count))
                        .toArray();
            case HETEROZYGOUS -> mixture.kmers(1, ploidy - 1, counts);
            case HOMOZYGOUS -> mixture.kmers(ploidy, ploidy, counts);
            case REPEATS -> mixture.kmers(ploidy + 1, Integer.MAX_VALUE, counts);
        };
    }

    /** What the peaks would mean if they were read in the next best way, if there is one. */
    public Optional<String> alternative() {
        Optional<Ploidy> other = Optional.empty();
        if (ploidy <= 2 && peaks.differing() < Reading.LEAST_DIFFERING) {
            other = Optional.of(new Ploidy(2, depth()));
        } else if (isVeryHeterozygous()) {
            other = Optional.of(new Ploidy(1, coverage()));
        }
        return (rivals.isEmpty() ? other : Optional.of(rivals.getFirst()))
                .map(way -> text(
                        "if the genome is %s with its last peak at count %.0f and not %.0f, the size is %,.0f; set the"
                                + " ploidy to %d and the coverage to %.1f to fit that",
                        NAMES.get(way.sets() - 1),
                        way.depth(),
                        depth(),
                        size * depth() / way.depth(),
                        way.sets(),
                        way.coverage()));
    }

    private boolean isVeryHeterozygous() {
        return ploidy == 2 && mixture.weight(1) >= mixture.weight(2);
    }

    private static double possibleKmers(int k) {
        return Math.pow(4, k) / 2;
    }

    /** The coverage of all haplotypes together. */
    private double depth() {
        return mixture.depth();
    }

    private double perBase(double shareOfKmers) {
        return 1 - Math.pow(1 - shareOfKmers, 1.0 / k);
    }

    /** Reads without errors start at a higher count too, but with a few k-mers. */
    private boolean isFiltered() {
        return rows.firstKey() > 1 && rows.firstEntry().getValue() > 2L * k;
    }

    private long firstSolid(long from) {
        double[] counts = DoubleStream.iterate(
                        (double) from,
                        count -> count < 2 * depth() + (double) from,
                        count -> count + 1 + Math.floor(count / 1000))
                .toArray();
        double[] genome = mixture.genome(counts);
        int i = 0;
        while (i < counts.length - 1 && genome[i] <= mixture.errors().at(counts[i])) {
            i++;
        }
        return (long) counts[i];
    }

    /** The genome's k-mers below a count, or their occurrences. */
    private double modelled(long below, boolean occurrences) {
        double end = Math.min((double) below, 10 * depth());
        double step = 1 + Math.floor(end / 1000);
        double[] counts = DoubleStream.iterate(0, count -> count < end, count -> count + step)
                .toArray();
        double[] genome = mixture.genome(counts);
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> genome[i] * step * (occurrences ? counts[i] : 1))
                .sum();
    }

    /** The occurrences in peaks far above the genome's that are too large to pass for its repeats. */
    private double foreign(List<Hump> humps, double own) {
        double foreign = 0;
        for (Hump hump : humps) {
            double share = hump.occurrences() / own;
            if (hump.isApart()
                    && hump.top()
                            > Math.max(
                                    4.5 * depth(),
                                    1.2
                                            * rivals.stream()
                                                    .mapToDouble(Ploidy::depth)
                                                    .max()
                                                    .orElse(0))
                    && share > NOTABLE) {
                foreign += share > FOREIGN ? hump.occurrences() : 0;
                (share > FOREIGN ? warnings : notes)
                        .add(text(
                                "the peak near count %,.0f may be an organelle, a plasmid or a contaminant; the size %s the %,.0f"
                                        + " bases that its copies come to",
                                hump.top(), share > FOREIGN ? "leaves out" : "includes", hump.occurrences() / depth()));
            }
        }
        return foreign;
    }

    private void judge(boolean isTold, long crossing) throws Declined {
        double kmers = Arrays.stream(peaks.weights()).sum();
        double hidden = modelled(Math.max(crossing, rows.firstKey()), false) / kmers;
        double spread = mixture.shape().deviation(depth()) / depth();
        if (errors > 0.9 * total) {
            throw MainPeak.missing();
        } else if (hidden > 0.5 || depth() < 3) {
            throw new Declined("is of reads too shallow or uneven to tell the genome's k-mers from errors");
        } else if (quality < 0.8) {
            throw new Declined(text(
                    "does not have the shape of one genome's: the best model misses %.0f%% of it, as happens with a"
                            + " metagenome, uneven reads or a wrong ploidy, which `smudges` can show",
                    100 * (1 - quality)));
        }
        // Free weights can fit any peaks that run together, so their coverage rests on the first.
        boolean isBlurred = peaks instanceof Peaks.Free && mixture.shape().deviation(coverage()) > 0.45 * coverage();
        if (hidden > 0.1 || spread > 0.45 || coverage() < 5.5 || isBlurred) {
            warnings.add(text(
                    "the reads are too shallow or uneven for a sure fit: the peaks run together, and %.0f%% of the"
                            + " genome's k-mers lie among the errors; the size may be off by a factor of two",
                    100 * hidden));
        } else if (ploidy == 2
                && spread > 0.28
                && peaks.differing() > Reading.LEAST_DIFFERING
                && peaks.differing() < 0.1) {
            warnings.add("at this coverage the small heterozygous peak is hidden between the errors and the main peak,"
                    + " so the heterozygosity may be too high");
        }
        // A polyploid has more to fit with, so more is asked of it unless the user vouches for it.
        if (quality
                < (ploidy > 2 && !isTold && rivals.isEmpty()
                        ? Math.max(0.9, 1 - Math.hypot(0.05, mixture.noise()))
                        : 0.9)) {
            warnings.add(text(
                    "the model misses %.0f%% of the spectrum, as happens with a contaminant, uneven reads, a tiny genome"
                            + " or another ploidy; look at the plot, and at `smudges`",
                    100 * (1 - quality)));
        }
        double beyond = 1 - peaks.loci() * (1 + peaks.duplicated()) / size;
        if (beyond > 0.8) {
            warnings.add(text(
                    "%.0f%% of the size is under no peak of one or two copies: it is repeats, or this is not one genome",
                    100 * beyond));
        }
        if (errorRate() > 0.03
                || (size < LARGEST_ORGANELLE
                        && SpectrumRows.kmers(rows.subMap(2L, Math.max(2, crossing))) > 4 * kmers)) {
            warnings.add("the k-mers below the peak are taken for errors, but are so many that they may be a larger"
                    + " genome in reads too shallow to show it, and the peak an organelle or a contaminant");
        }
        if (size > 0.05 * possibleKmers(k)) {
            warnings.add("k = " + k + " is small for this genome, so chance matches pass for repeats and hide"
                    + " heterozygosity; use a greater k");
        }
        if (isFiltered()) {
            (rows.firstKey() > coverage() / 2 ? warnings : notes)
                    .add("counts below " + rows.firstKey() + " are missing, so there is no error rate");
        }
        if (isVeryHeterozygous()) {
            notes.add(text(
                    "an inbred allotetraploid (AABB) with a coverage of %.1f has the same spectrum and the same size of"
                            + " one set; the heterozygosity is then how far its subgenomes differ",
                    coverage() / 2));
        }
        if (!rivals.isEmpty()) {
            warnings.add("the ploidy is in doubt"
                    + (rivals.size() > 1 ? ", and may be lower or higher" : "")
                    + (rivals.getFirst().sets() > Genotype.MOST_PLOIDY ? ", or this is not one genome" : "")
                    + "; `smudges` on the reads can help to tell: "
                    + alternative().orElseThrow());
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
