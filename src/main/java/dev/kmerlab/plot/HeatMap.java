package dev.kmerlab.plot;

import java.util.List;

/**
 * A grid of values, which are not negative, with its rows from the top down.
 *
 * @param isLogarithmic whether colour follows the logarithm of one more than the value
 */
public record HeatMap(
        String title,
        String xName,
        List<String> columns,
        String yName,
        List<String> rows,
        List<List<Double>> values,
        boolean isLogarithmic)
        implements Figure {

    @Override
    public HeatMap titled(String title) {
        return new HeatMap(title, xName, columns, yName, rows, values, isLogarithmic);
    }

    @Override
    public String text(TextStyle style) {
        return new HeatMapText(this, style).draw();
    }

    /** A value on the scale of the colours. */
    double scaled(double value) {
        return isLogarithmic ? Math.log10(1 + value) : value;
    }

    /** The greatest value, or 1 if all are 0. */
    double greatest() {
        return values.stream()
                .flatMap(List::stream)
                .filter(value -> value > 0)
                .max(Double::compare)
                .orElse(1.0);
    }
}
