package dev.kmerlab.workbench.groovy;

import com.google.common.collect.ForwardingList;
import dev.kmerlab.value.Resources;
import dev.kmerlab.workbench.script.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;

/**
 * Arithmetic on columns: an extension module. Tablesaw's own methods serve for a column before {@code *}, {@code **} and
 * {@code %}. After a column, {@code +} and {@code -} have a released meaning, which is that for lists; see {@link Sum}.
 */
public final class ColumnOperators {
    private ColumnOperators() {}

    public static Sum plus(NumericColumn<?> self, NumericColumn<?> other) {
        return new Sum(self, Arithmetic.PLUS, other);
    }

    public static Sum plus(NumericColumn<?> self, Number other) {
        return new Sum(self, Arithmetic.PLUS, other);
    }

    public static Sum plus(NumericColumn<?> self, Sum other) {
        return new Sum(self, Arithmetic.PLUS, other);
    }

    public static Sum minus(NumericColumn<?> self, NumericColumn<?> other) {
        return new Sum(self, Arithmetic.MINUS, other);
    }

    public static Sum minus(NumericColumn<?> self, Number other) {
        return new Sum(self, Arithmetic.MINUS, other);
    }

    public static Sum minus(NumericColumn<?> self, Sum other) {
        return new Sum(self, Arithmetic.MINUS, other);
    }

    public static NumericColumn<?> multiply(NumericColumn<?> self, Sum other) {
        return Arithmetic.TIMES.of(self, other.column());
    }

    public static NumericColumn<?> div(NumericColumn<?> self, Object other) {
        return Arithmetic.OVER.of(self, operand(other));
    }

    public static NumericColumn<?> negative(NumericColumn<?> self) {
        return Arithmetic.MINUS.of(0, self);
    }

    public static NumericColumn<?> plus(Number self, NumericColumn<?> other) {
        return Arithmetic.PLUS.of(self, other);
    }

    public static NumericColumn<?> plus(Number self, Sum other) {
        return plus(self, other.column());
    }

    public static NumericColumn<?> minus(Number self, NumericColumn<?> other) {
        return Arithmetic.MINUS.of(self, other);
    }

    public static NumericColumn<?> minus(Number self, Sum other) {
        return minus(self, other.column());
    }

    public static NumericColumn<?> multiply(Number self, NumericColumn<?> other) {
        return Arithmetic.TIMES.of(self, other);
    }

    public static NumericColumn<?> multiply(Number self, Sum other) {
        return multiply(self, other.column());
    }

    public static NumericColumn<?> div(Number self, NumericColumn<?> other) {
        return Arithmetic.OVER.of(self, other);
    }

    public static NumericColumn<?> div(Number self, Sum other) {
        return div(self, other.column());
    }

    private static Object operand(Object value) {
        return value instanceof Sum sum ? sum.column() : value;
    }

    /**
     * A sum or a difference. Where it is assigned to a column, or is divided, it is arithmetic. Read as a list, it is what
     * Groovy makes of two lists, with a warning.
     */
    public static final class Sum extends ForwardingList<@Nullable Object> {
        private final Supplier<NumericColumn<?>> column;
        private final Supplier<Object> listed;
        private @Nullable List<@Nullable Object> list;

        Sum(Object left, Arithmetic operation, Object right) {
            column = () -> operation.of(operand(left), operand(right));
            String method =
                    operation == Arithmetic.PLUS ? "plus" : operation == Arithmetic.MINUS ? "minus" : "multiply";
            Object first = left instanceof NumericColumn<?> numbers ? new ArrayList<>(numbers.asList()) : left;
            Object second = right instanceof NumericColumn<?> numbers ? new ArrayList<>(numbers.asList()) : right;
            listed = () -> InvokerHelper.invokeMethod(new ArrayList<>((List<?>) first), method, new Object[] {second});
        }

        NumericColumn<?> column() {
            return column.get();
        }

        public Sum plus(Number other) {
            return new Sum(this, Arithmetic.PLUS, other);
        }

        public Sum plus(NumericColumn<?> other) {
            return new Sum(this, Arithmetic.PLUS, other);
        }

        public Sum plus(Sum other) {
            return new Sum(this, Arithmetic.PLUS, other);
        }

        public Sum minus(Number other) {
            return new Sum(this, Arithmetic.MINUS, other);
        }

        public Sum minus(NumericColumn<?> other) {
            return new Sum(this, Arithmetic.MINUS, other);
        }

        public Sum minus(Sum other) {
            return new Sum(this, Arithmetic.MINUS, other);
        }

        public NumericColumn<?> multiply(Object other) {
            return Arithmetic.TIMES.of(column(), operand(other));
        }

        public Sum multiply(Number other) {
            return new Sum(this, Arithmetic.TIMES, other);
        }

        public NumericColumn<?> div(Object other) {
            return Arithmetic.OVER.of(column(), operand(other));
        }

        public NumericColumn<?> power(Object other) {
            return Arithmetic.POWER.of(column(), operand(other));
        }

        @Override
        @SuppressWarnings("unchecked")
        protected List<@Nullable Object> delegate() {
            if (list == null) {
                Resources.defaults()
                        .monitor()
                        .warning(
                                "here + and - take a column for a list, to be joined or thinned. For arithmetic"
                                        + " assign the result to a column, as in t['length'] = t['end'] - t['start'], or use add and subtract");
                list = (List<@Nullable Object>) listed.get();
            }
            return list;
        }
    }
}
