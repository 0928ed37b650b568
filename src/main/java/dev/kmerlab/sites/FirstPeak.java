package dev.kmerlab.sites;

import dev.kmerlab.work.Failures;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** The first peak of a histogram of counts, however small it is beside later ones, and the lowest point before it. */
record FirstPeak(int valley, int top) {
    /** How far a peak rises above the valley: in standard errors, and as a factor. */
    private static final double SIGMAS = 3;

    private static final double LEAST_RISE = 1.1;

    /** A peak is the highest point up to this multiple of its count, which is short of the next peak's flank. */
    private static final double REACH = 1.3;

    /**
     * @param heights by count; those below {@code from} are not read
     * @param leastSize what a peak at a count must hold in all
     */
    static Optional<FirstPeak> in(long[] heights, int from, IntToDoubleFunction leastSize) {
        int valley = from;
        double lowest = Double.POSITIVE_INFINITY;
        for (int count = from; count < heights.length; count = after(count)) {
            Failures.checkInterrupt();
            double height = smoothed(heights, count, from);
            if (height < lowest) {
                lowest = height;
                valley = count;
            } else if (height > LEAST_RISE * lowest
                    && height - lowest > SIGMAS * Math.sqrt(height / (2 * width(count)))
                    && 6 * width(count) * height >= leastSize.applyAsDouble(count)
                    && isTop(heights, count, from)) {
                return Optional.of(new FirstPeak(valley, count));
            }
        }
        return Optional.empty();
    }

    private static boolean isTop(long[] heights, int top, int from) {
        double height = smoothed(heights, top, from);
        for (int count = after(top); count <= REACH * top; count = after(count)) {
            if (smoothed(heights, count, from) > height) {
                return false;
            }
        }
        return true;
    }

    /** A weighted mean of the counts nearby that are read, so that the end of the errors' slope looks like no peak. */
    private static double smoothed(long[] heights, int centre, int from) {
        double width = width(centre);
        double sum = 0;
        double weights = 0;
        for (int count = Math.max(from, (int) Math.ceil(centre - 2 * width)); count <= centre + 2 * width; count++) {
            double weight = Math.exp(-Math.pow((count - centre) / width, 2) / 2);
            sum += count < heights.length ? weight * heights[count] : 0;
            weights += weight;
        }
        return sum / weights;
    }

    /** Well within the spread of a peak at this count, of which six such widths hold nearly all. */
    private static double width(int count) {
        return Math.max(0.4 * Math.sqrt(count), 0.04 * count);
    }

    private static int after(int count) {
        return count + 1 + count / 100;
    }
}
