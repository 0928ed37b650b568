package dev.kmerlab.workbench.script;

import dev.kmerlab.value.UsageException;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/** Arithmetic row by row, on columns and numbers. A result is missing where an operand is, and after a division by 0. */
public enum Arithmetic {
    PLUS("+", Math::addExact, Double::sum),
    MINUS("-", Math::subtractExact, (a, b) -> a - b),
    TIMES("*", Math::multiplyExact, (a, b) -> a * b),
    OVER("/", null, (a, b) -> b == 0 ? Double.NaN : a / b),
    POWER("**", null, Math::pow);

    private final String sign;

    @SuppressWarnings("ImmutableEnumChecker")
    private final @Nullable LongBinaryOperator exact;

    @SuppressWarnings("ImmutableEnumChecker")
    private final DoubleBinaryOperator real;

    Arithmetic(String sign, @Nullable LongBinaryOperator exact, DoubleBinaryOperator real) {
        this.sign = sign;
        this.exact = exact;
        this.real = real;
    }

    /** At least one operand is a column. Whole numbers stay whole where they can. */
    public NumericColumn<?> of(Object left, Object right) {
        int rows = ((Column<?>) (left instanceof Column<?> ? left : right)).size();
        NumericColumn<?> a = numbers(left, rows);
        NumericColumn<?> b = numbers(right, rows);
        String name = a.name() + " " + sign + " " + b.name();
        if (exact == null || !isWhole(a) || !isWhole(b)) {
            return DoubleColumn.create(
                    name,
                    IntStream.range(0, rows)
                            .mapToDouble(row -> a.isMissing(row) || b.isMissing(row)
                                    ? Double.NaN
                                    : real.applyAsDouble(a.getDouble(row), b.getDouble(row))));
        }
        LongColumn result = LongColumn.create(name);
        for (int row = 0; row < rows; row++) {
            result.append(
                    a.isMissing(row) || b.isMissing(row)
                            ? null
                            : (Long) exact.applyAsLong(
                                    a.get(row).longValue(), b.get(row).longValue()));
        }
        return result;
    }

    private static NumericColumn<?> numbers(Object operand, int rows) {
        return switch (operand) {
            case NumericColumn<?> column when column.size() == rows -> column;
            case NumericColumn<?> column ->
                throw new UsageException("the columns have " + rows + " and " + column.size() + " values");
            case Column<?> column -> throw new UsageException("the column " + column.name() + " does not hold numbers");
            case Integer _, Long _ ->
                LongColumn.create(
                        operand.toString(), IntStream.range(0, rows).mapToLong(_ -> ((Number) operand).longValue()));
            case Number number ->
                DoubleColumn.create(
                        operand.toString(), IntStream.range(0, rows).mapToDouble(_ -> number.doubleValue()));
            default ->
                throw new UsageException("expected a column or a number, but got a "
                        + operand.getClass().getSimpleName());
        };
    }

    private static boolean isWhole(NumericColumn<?> column) {
        return column instanceof LongColumn || column instanceof IntColumn;
    }
}
