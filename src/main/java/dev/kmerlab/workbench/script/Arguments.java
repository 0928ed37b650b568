package dev.kmerlab.workbench.script;

import dev.kmerlab.Sequences;
import dev.kmerlab.operation.Callback;
import dev.kmerlab.operation.Form;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.code.Suggestions;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds a script's arguments to {@link Parameter}s. They are values in order, after a map of named options if there are any,
 * which is how Groovy passes them.
 */
public final class Arguments {
    private Arguments() {}

    /** Calls an operation as a script does. A function has no receiver. */
    public static @Nullable Object call(
            Operation<?> operation, @Nullable Object self, @Nullable Object @Nullable [] arguments) {
        @Nullable Object[] all = arguments == null ? new @Nullable Object[] {null} : arguments;
        Given given = operation.readsArguments()
                ? new Given(operation.name(), Form.SCRIPT)
                : bind(operation.name(), operation.parameters(Form.SCRIPT), all);
        given.arguments(all);
        return operation.call(self, given);
    }

    /** An option that is null counts as not given, so that a script can pass on what its user left out. */
    public static Given bind(String function, List<Parameter<?>> parameters, @Nullable Object... arguments) {
        Given given = new Given(function, Form.SCRIPT);
        Deque<Object> values = new ArrayDeque<>();
        for (int i = 0; i < arguments.length; i++) {
            if (i == 0 && arguments[i] instanceof Map<?, ?> named) {
                named.forEach((name, value) -> bindOption(String.valueOf(name), value, parameters, given));
            } else {
                values.add(present(arguments[i], given));
            }
        }
        int count = values.size();
        if (values.peekLast() instanceof Callback) {
            parameters.stream()
                    .filter(Parameter::isFunction)
                    .forEach(one -> given.put(one, List.of(values.removeLast())));
        }
        List<Parameter<?>> places = parameters.stream()
                .filter(parameter -> parameter.isInOrder() && !given.has(parameter))
                .toList();
        places.forEach(parameter -> bindPlace(parameter, values, given));
        if (!values.isEmpty()) {
            throw given.wrong(
                    places.size() == 1 && places.getFirst().isOperand()
                            ? "takes one " + places.getFirst().noun() + ", and got " + count + " arguments"
                            : "takes its options by name");
        }
        return given;
    }

    /** A value, or the items of a list or an array, however deep. */
    public static List<Object> items(@Nullable Object value, Given given) {
        return flatten(value, given).toList();
    }

    private static void bindOption(String name, @Nullable Object value, List<Parameter<?>> parameters, Given given) {
        List<Parameter<?>> options =
                parameters.stream().filter(one -> !one.isOperand()).toList();
        Parameter<?> option = options.stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> options.isEmpty()
                        ? given.wrong("takes no options")
                        : new UsageException(Suggestions.unknown(
                                "option",
                                name,
                                options.stream().map(Parameter::name).toList())));
        if (value != null) {
            given.put(option, option.most() > 1 ? items(value, given) : List.of(value));
        }
    }

    /** An operand that may be several takes all that are left. The API says if those are too few or too many. */
    private static void bindPlace(Parameter<?> parameter, Deque<Object> values, Given given) {
        if (parameter.most() > 1) {
            given.put(parameter, items(values, given));
            values.clear();
        } else if (!values.isEmpty()) {
            given.put(parameter, List.of(values.removeFirst()));
        } else if (parameter.least() > 0) {
            throw given.missing(parameter);
        }
    }

    private static Stream<Object> flatten(@Nullable Object value, Given given) {
        return switch (present(value, given)) {
            case Collection<?> items -> items.stream().flatMap(item -> flatten(item, given));
            case Object[] items -> Arrays.stream(items).flatMap(item -> flatten(item, given));
            case Sequences records -> records.stream().map(Object.class::cast);
            case Object item -> Stream.of(item);
        };
    }

    private static Object present(@Nullable Object value, Given given) {
        if (value == null) {
            throw given.wrong("got null for an argument");
        }
        return value;
    }
}
