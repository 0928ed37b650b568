package dev.kmerlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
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
    private static final int DEEP = 100;

    /** The slopes leave out how the peaks after these change shape, which costs most and matters least. */
    private static final int MAIN_PEAKS = 4;

    private static final double STEP = 1e-5;

    /** How hard parameters are held to their starts, by stages. Let go at once, the weak ones stick at their bounds. */
    private static final List<Double> PULLS = List.of(2e-2, 2e-3, 2e-4);

    private final List<Bin> bins = new ArrayList<>();
    private final double[] counts;
    private final boolean isDeep;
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

    /** Unless the last row has next to no k-mers, it may stand for all higher counts, and the rows end before it. */
    MixtureFitter(NavigableMap<Long, Long> rows, double peak) {
        peakKmers = Math.max(1, Hump.kmers(rows.subMap((long) Math.ceil(peak * 0.6), true, (long) (peak * 1.5), true)));
        height = 2 * peakKmers / peak;
        boolean petersOut = rows.lastEntry().getValue() < Math.max(height / 20, 10);
        long last = Math.min(petersOut ? Long.MAX_VALUE : rows.lastKey() - 1, (long) (4.5 * peak));
        for (long from = Math.max(rows.firstKey(), (long) (peak / 16)), to = 0; from <= last; from = to + 1) {
            to = from + Math.min(last - from, Math.max((long) Math.sqrt((double) from) / 4, from / 100));
            bins.add(new Bin(from, to, Hump.kmers(rows.subMap(from, true, to, true)) / (to - from + 1)));
        }
        counts = bins.stream().mapToDouble(Bin::count).toArray();
        isDeep = peak > DEEP;
    }

    boolean reaches(double count) {
        return bins.getLast().to >= count;
    }

    List<Bin> bins() {
        return bins;
    }

    /**
     * The best mixture near a start.
     *
     * @param reach by what factor the coverage may move
     * @param differing 0 keeps the haplotypes equal
     */
    Fit fit(double coverage, double reach, double differing) {
        Bin first = bins.getFirst();
        double errors = Math.max(first.kmers, 1e-6 * height);
        Search search = new Search(
                differing > 0,
                List.of(
                        new Range(coverage / reach, coverage, coverage * reach),
                        new Range(1e-3, 0.5 + coverage / 50, 20 + 2 * coverage),
                        new Range(0.02, 0.4, 1.9),
                        new Range(peakKmers / 30, peakKmers, peakKmers * 30),
                        new Range(1e-5, Math.max(differing, 1e-3), 0.999),
                        new Range(1e-5, 0.03, 0.9),
                        new Range(1e-6, 0.01, 1),
                        new Range(1, 3, 8),
                        new Range(errors / 1e4, errors, errors * 3),
                        new Range(1e-3, 1, 12),
                        new Range(0.2, 0.7, 1.3),
                        new Range(0.05, 2, 12)));
        return search.run();
    }

    private double scaled(double kmers) {
        double ratio = kmers / height;
        return Math.log(Math.sqrt(ratio + 1e-9) + Math.sqrt(ratio + 1));
    }

    private final class Search {
        private final boolean isDiploid;
        private final List<Range> ranges;
        private final double[] observed =
                bins.stream().mapToDouble(bin -> scaled(bin.kmers)).toArray();
        private double pull;
        private double[] bestPoint;
        private double bestCost;

        Search(boolean isDiploid, List<Range> ranges) {
            this.isDiploid = isDiploid;
            this.ranges = ranges;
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
            Mixture.Errors errors = new Mixture.Errors(bins.getFirst().count(), p[8], p[9], p[10], p[11]);
            return new Mixture(
                    p[0], new PeakShape(p[1], p[2], isDeep), p[3], isDiploid ? p[4] : 0, p[5], p[6], p[7], errors);
        }

        private Pair<RealVector, RealMatrix> linearised(RealVector point) {
            double[] free = point.toArray();
            double[][] shapes = shapes(mixture(free), new double[Mixture.PEAKS][], Mixture.PEAKS);
            double[] residuals = residuals(free, shapes);
            double cost = Arrays.stream(residuals)
                    .map(residual -> residual * residual)
                    .sum();
            if (cost < bestCost) {
                bestCost = cost;
                bestPoint = free;
            }
            double[][] slopes = new double[residuals.length][free.length];
            for (int i = 0; i < free.length; i++) {
                double[] moved = free.clone();
                moved[i] += STEP;
                // Only the first three parameters change the shapes of the peaks.
                double[] changed =
                        residuals(moved, i < 3 ? shapes(mixture(moved), shapes.clone(), MAIN_PEAKS) : shapes);
                for (int row = 0; row < changed.length; row++) {
                    slopes[row][i] = (changed[row] - residuals[row]) / STEP;
                }
            }
            return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(slopes, false));
        }

        /** Puts the shapes of the first few peaks in their places. */
        private double[][] shapes(Mixture mixture, double[][] shapes, int peaks) {
            for (int peak = 1; peak <= peaks; peak++) {
                shapes[peak - 1] = isDiploid || peak % 2 == 0
                        ? mixture.shape().at(peak * mixture.coverage(), counts)
                        : new double[counts.length];
            }
            return shapes;
        }

        private double[] residuals(double[] free, double[][] shapes) {
            Mixture mixture = mixture(free);
            double[] weights = new double[Mixture.PEAKS];
            Arrays.setAll(weights, i -> mixture.weight(i + 1));
            double[] residuals = new double[bins.size() + free.length];
            for (int i = 0; i < bins.size(); i++) {
                Bin bin = bins.get(i);
                double kmers = mixture.errors().at(bin.count());
                for (int peak = 0; peak < weights.length; peak++) {
                    kmers += weights[peak] * shapes[peak][i];
                }
                residuals[i] = (scaled(kmers) - observed[i]) * Math.sqrt(bin.width());
            }
            for (int i = 0; i < free.length; i++) {
                residuals[bins.size() + i] = pull * free[i];
            }
            return residuals;
        }
    }
}
