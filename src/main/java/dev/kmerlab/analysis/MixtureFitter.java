package dev.kmerlab.analysis;

import dev.kmerlab.algebra.SpectrumRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Function;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * Fits mixtures to the rows around a peak by Levenberg-Marquardt. Rows are compared by their square roots, which evens
 * out their noise, and above the height of the peak by their logarithms, so that the errors do not rule the fit.
 */
final class MixtureFitter {
    private static final int MOST_EVALUATIONS = 16;
    /** Above this count a peak is narrow enough to tell its skirt from the peak below it. */
    private static final int NARROW = 60;

    private static final double LOPSIDED = 0.06;

    /** The slopes leave out how peaks below this share of the largest change shape, which costs most and matters least. */
    private static final double SMALL = 0.01;

    private static final double STEP = 1e-5;

    /** How hard parameters are held to their starts, by stages. Let go at once, the weak ones stick at their bounds. */
    private static final List<Double> PULLS = List.of(2e-2, 2e-3, 2e-4);

    private final List<Bin> bins = new ArrayList<>();
    private final double[] counts;
    private final double peak;
    private final NavigableMap<Long, Long> rows;
    private final double height;
    private final double peakKmers;

    /** Neighbouring rows, far narrower than a peak, and their mean. */
    record Bin(long from, long to, double kmers) {
        double count() {
            return from / 2.0 + to / 2.0;
        }

        double width() {
            return to - from + 1.0;
        }
    }

    /** @param cost the sum of the squared residuals */
    record Fit(Mixture mixture, double cost) {}

    /** A positive parameter, which the optimiser sees as a number without bounds. */
    private record Range(double least, double start, double most) {
        double value(double free) {
            double odds = Math.log(start / least) / Math.log(most / start) * Math.exp(Math.clamp(free, -30, 30));
            return least * Math.pow(most / least, odds / (1 + odds));
        }
    }

    /**
     * Takes the rows up to a count. Unless the last row has next to no k-mers, it may stand for all higher counts, and
     * they end before it.
     */
    MixtureFitter(NavigableMap<Long, Long> rows, double peak, double end) {
        this.rows = rows;
        this.peak = peak;
        peakKmers = Math.max(
                1, SpectrumRows.kmers(rows.subMap((long) Math.ceil(peak * 0.6), true, (long) (peak * 1.5), true)));
        height = 2 * peakKmers / peak;
        boolean petersOut = rows.lastEntry().getValue() < Math.max(height / 20, 10);
        long last = Math.min(petersOut ? Long.MAX_VALUE : rows.lastKey() - 1, (long) end);
        for (long from = Math.max(rows.firstKey(), (long) (peak / 16)), to = 0; from <= last; from = to + 1) {
            to = from + Math.min(last - from, Math.max((long) Math.sqrt((double) from) / 4, from / 100));
            bins.add(new Bin(from, to, SpectrumRows.kmers(rows.subMap(from, true, to, true)) / (to - from + 1)));
        }
        counts = bins.stream().mapToDouble(Bin::count).toArray();
    }

    boolean reaches(double count) {
        return bins.getLast().to >= count;
    }

    List<Bin> bins() {
        return bins;
    }

    /**
     * The best genome of up to four chromosome sets near a start.
     *
     * @param reach by what factor the coverage may move
     * @param differing for each pattern, k times its rate
     */
    Fit genotype(int ploidy, int k, double coverage, double reach, double... differing) {
        double depth = ploidy * coverage;
        long from = (long) Math.ceil(Math.min(0.6 * peak, depth / 2));
        double loci = Math.max(
                1, SpectrumRows.occurrences(rows.subMap(from, Math.max(from, (long) (1.5 * depth) + 1))) / depth);
        List<Range> ranges = new ArrayList<>(List.of(
                new Range(loci / 30, loci, loci * 30),
                new Range(1e-5, 0.03, 0.9),
                new Range(1e-6, 0.01, 1),
                new Range(1, 3, 8)));
        Arrays.stream(differing).forEach(start -> ranges.add(new Range(1e-5, Math.clamp(start, 1e-3, 4), 8)));
        Function<double[], Peaks> peaks = values -> {
            double[] odds = Arrays.copyOfRange(values, 4, values.length);
            double all = k + Arrays.stream(odds).sum();
            double[] rates = Arrays.stream(odds).map(one -> one / all).toArray();
            return new Genotype(ploidy, k, values[0], rates, values[1], values[2], values[3]);
        };
        Fit plain = new Search(coverage, reach, false, ranges, peaks).run();
        // A skirt takes k-mers from the peak below it, so it is left out unless it is needed.
        return ploidy <= 2 && peak > NARROW && misfit(plain.mixture, depth / 3, 1.5 * depth) > LOPSIDED
                ? new Search(coverage, reach, true, ranges, peaks).run()
                : plain;
    }

    /**
     * The best peaks of any weights, at the multiples of a coverage near a start, as far as the rows go.
     *
     * @param hasSkirt false where a peak may lie in the place of a skirt, as that of three copies in four does
     */
    Fit free(int ploidy, double coverage, double reach, boolean hasSkirt) {
        List<Range> ranges = new ArrayList<>();
        for (int i = 1; i <= bins.getLast().to / coverage + 1; i++) {
            double near =
                    SpectrumRows.kmers(rows.subMap(Math.round((i - 0.5) * coverage), Math.round((i + 0.5) * coverage)));
            // Most of what lies below the first peak may be errors.
            double start = Math.max(1e-4 * peakKmers, i > 1 ? near : Math.min(near, peakKmers) / 2);
            ranges.add(new Range(start / 1e4, start, start * 30));
        }
        return new Search(coverage, reach, hasSkirt, ranges, values -> new Peaks.Free(ploidy, values)).run();
    }

    /** The share of the occurrences from one count to another that a mixture puts at the wrong count. */
    double misfit(Mixture mixture, double from, double to) {
        double[] genome = mixture.genome(counts);
        double missed = 0;
        double judged = 0;
        for (int i = 0; i < counts.length; i++) {
            Bin bin = bins.get(i);
            if (bin.to >= from && bin.from <= to) {
                double weight = bin.count() * bin.width();
                missed += weight
                        * Math.abs(bin.kmers - genome[i] - mixture.errors().at(bin.count()));
                judged += weight * bin.kmers;
            }
        }
        return judged > 0 ? Math.min(1, missed / judged) : 1;
    }

    private double scaled(double kmers) {
        double ratio = kmers / height;
        return Math.log(Math.sqrt(ratio + 1e-9) + Math.sqrt(ratio + 1));
    }

    /** The slope of {@link #scaled}. */
    private double slope(double kmers) {
        double ratio = kmers / height;
        return 0.5 / (height * Math.sqrt((ratio + 1e-9) * (ratio + 1)));
    }

    /** The parameters are those of the peaks' places and shape, then of the errors, and then of the peaks' weights. */
    private final class Search {
        private static final int SKIRT = 4;
        private static final int ERRORS = 5;
        private static final int WEIGHTS = 9;

        private final List<Range> ranges = new ArrayList<>();
        private final Function<double[], Peaks> peaks;
        private final double[] observed =
                bins.stream().mapToDouble(bin -> scaled(bin.kmers)).toArray();
        private final boolean hasSkirt;
        private double pull;
        private double[] bestPoint;
        private double bestCost;

        Search(
                double coverage,
                double reach,
                boolean hasSkirt,
                List<Range> ofWeights,
                Function<double[], Peaks> peaks) {
            this.hasSkirt = hasSkirt && peak > NARROW;
            double errors = Math.max(bins.getFirst().kmers, 1e-6 * height);
            ranges.addAll(List.of(
                    new Range(coverage / reach, coverage, coverage * reach),
                    new Range(1e-3, 0.5 + peak / 100, 20 + peak),
                    new Range(1e-3, 0.1, 1.5),
                    new Range(0.02, 0.25, 1.9),
                    new Range(1e-4, 0.02, 0.3),
                    new Range(errors / 1e4, errors, errors * 3),
                    new Range(1e-3, 1, 12),
                    new Range(0.2, 0.7, 1.3),
                    new Range(0.05, 3.5, 12)));
            ranges.addAll(ofWeights);
            this.peaks = peaks;
            bestPoint = new double[ranges.size()];
        }

        Fit run() {
            for (double stage : PULLS) {
                pull = stage;
                bestCost = Double.POSITIVE_INFINITY;
                descend();
            }
            return new Fit(mixture(bestPoint), bestCost);
        }

        private void descend() {
            try {
                new LevenbergMarquardtOptimizer()
                        .withInitialStepBoundFactor(1)
                        .withCostRelativeTolerance(1e-3)
                        .optimize(new LeastSquaresBuilder()
                                .start(bestPoint)
                                .target(new double[bins.size() + ranges.size()])
                                .model(this::linearised)
                                .maxEvaluations(MOST_EVALUATIONS)
                                .maxIterations(MOST_EVALUATIONS)
                                .build());
            } catch (MathIllegalStateException _) {
                // It ran out of steps or of precision. The best point is judged by its residuals like any other.
            }
        }

        private Mixture mixture(double[] free) {
            double[] p = new double[free.length];
            Arrays.setAll(p, i -> ranges.get(i).value(free[i]));
            return new Mixture(
                    p[0],
                    new PeakShape(peak, p[1], p[2], p[3], hasSkirt ? p[4] : 0),
                    peaks.apply(Arrays.copyOfRange(p, WEIGHTS, p.length)),
                    new Mixture.Errors(counts[0], p[5], p[6], p[7], p[8]));
        }

        private Pair<RealVector, RealMatrix> linearised(RealVector point) {
            double[] free = point.toArray();
            Mixture mixture = mixture(free);
            double[] weights = mixture.peaks().weights();
            double[][] shapes = shapes(mixture, weights);
            double least = SMALL * Arrays.stream(weights).max().orElseThrow();
            double[] large =
                    Arrays.stream(weights).map(one -> one < least ? 0 : one).toArray();
            double[] ofLarge = sum(large, shapes);
            double[] genome = sum(weights, shapes);
            double[] errors = errors(mixture);

            double[] residuals = new double[counts.length + free.length];
            double[] gains = new double[counts.length];
            for (int row = 0; row < counts.length; row++) {
                double root = Math.sqrt(bins.get(row).width());
                residuals[row] = root * (scaled(genome[row] + errors[row]) - observed[row]);
                gains[row] = root * slope(genome[row] + errors[row]) / STEP;
            }
            double[][] slopes = new double[residuals.length][free.length];
            for (int i = 0; i < free.length; i++) {
                double[] moved = free.clone();
                moved[i] += STEP;
                Mixture other = mixture(moved);
                boolean ofErrors = i >= ERRORS && i < WEIGHTS;
                double[] before = ofErrors ? errors : i < ERRORS ? ofLarge : genome;
                double[] after;
                if (ofErrors) {
                    after = errors(other);
                } else if (i >= WEIGHTS) {
                    after = sum(other.peaks().weights(), shapes);
                } else {
                    after = i == SKIRT && !hasSkirt ? before : sum(large, shapes(other, large));
                }
                for (int row = 0; row < counts.length; row++) {
                    slopes[row][i] = gains[row] * (after[row] - before[row]);
                }
                residuals[counts.length + i] = pull * free[i];
                slopes[counts.length + i][i] = pull;
            }
            RealVector vector = new ArrayRealVector(residuals, false);
            double cost = vector.dotProduct(vector);
            if (cost < bestCost) {
                bestCost = cost;
                bestPoint = free;
            }
            return new Pair<>(vector, new Array2DRowRealMatrix(slopes, false));
        }

        /** Those of the peaks that have any weight. */
        private double[][] shapes(Mixture mixture, double[] weights) {
            double[][] shapes = new double[weights.length][];
            Arrays.setAll(
                    shapes,
                    i -> weights[i] > 0
                            ? mixture.shape().at((i + 1) * mixture.coverage(), counts)
                            : new double[counts.length]);
            return shapes;
        }

        /** They only fall, so they end where they are next to nothing. */
        private double[] errors(Mixture mixture) {
            double[] errors = new double[counts.length];
            for (int row = 0; row < counts.length && (row == 0 || errors[row - 1] > 1e-12 * height); row++) {
                errors[row] = mixture.errors().at(counts[row]);
            }
            return errors;
        }

        private double[] sum(double[] weights, double[][] shapes) {
            double[] sums = new double[counts.length];
            for (int i = 0; i < weights.length; i++) {
                for (int row = 0; row < sums.length; row++) {
                    sums[row] += weights[i] * shapes[i][row];
                }
            }
            return sums;
        }
    }
}
