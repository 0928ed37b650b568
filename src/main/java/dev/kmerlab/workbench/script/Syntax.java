package dev.kmerlab.workbench.script;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.workbench.code.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.jspecify.annotations.Nullable;

/**
 * The options and operands of one command: declared first, then parsed, then read. Commons CLI parses them because it
 * needs no reflection and fits the JVM's ahead-of-time cache; picocli added a third of a second to every start.
 */
public final class Syntax {
    private final Options options = new Options();
    private final List<Operand> operands = new ArrayList<>();
    private @Nullable CommandLine parsed;

    private record Operand(String label, int least, int most, String description) {
        String synopsis() {
            String repeated = most > 2 ? "..." : most == 2 ? " [" + label + "]" : "";
            String words = (label + " ").repeat(Math.max(0, least - 1)) + label + repeated;
            return least == 0 ? "[" + words + "]" : words;
        }
    }

    /** What was given for an option. */
    public final class Value<T> {
        private final Option option;
        private final Function<String, T> converter;

        private Value(Option option, Function<String, T> converter) {
            this.option = option;
            this.converter = converter;
        }

        public List<T> all() {
            String[] given = requireNonNull(parsed).getOptionValues(option);
            return given == null
                    ? List.of()
                    : Stream.of(given).map(this::convert).toList();
        }

        public Optional<T> optional() {
            List<T> all = all();
            if (all.size() > 1) {
                throw new CommandUsageException(name(option) + " is given more than once");
            }
            return all.stream().findFirst();
        }

        private T convert(String text) {
            try {
                return converter.apply(text);
            } catch (NumberFormatException _) {
                throw new CommandUsageException("'" + text + "' is not a number that " + name(option) + " can take");
            }
        }
    }

    /** Declares an option, by names such as {@code -o --output}. A label such as {@code FILE...} takes several words. */
    public <T> Value<T> option(String names, String label, Function<String, T> converter, String description) {
        Option.Builder builder = label.endsWith("...")
                ? Option.builder().hasArgs()
                : Option.builder().hasArg();
        return new Value<>(add(names, builder.argName(label), description), converter);
    }

    public BooleanSupplier flag(String names, String description) {
        Option option = add(names, Option.builder(), description);
        return () -> requireNonNull(parsed).hasOption(option);
    }

    /** Only the last operand may vary in number. */
    public Supplier<List<String>> operands(String label, int least, int most, String description) {
        int first = operands.size();
        operands.add(new Operand(label, least, most, description));
        return () -> {
            List<String> given = requireNonNull(parsed).getArgList();
            return given.subList(Math.min(first, given.size()), (int) Math.min((long) first + most, given.size()));
        };
    }

    /** With {@code stopAtOperand}, all that follows the first operand is left to a script. */
    public void parse(List<String> arguments, boolean stopAtOperand) {
        DefaultParser parser = DefaultParser.builder()
                .setAllowPartialMatching(false)
                .setStripLeadingAndTrailingQuotes(false)
                .get();
        try {
            parsed = parser.parse(options, arguments.toArray(String[]::new), stopAtOperand);
            List<String> rest = parsed.getArgList();
            if (stopAtOperand && !rest.isEmpty() && rest.getFirst().matches("-.+") && !arguments.contains("--")) {
                throw new UnrecognizedOptionException("", rest.getFirst());
            }
        } catch (UnrecognizedOptionException e) {
            throw new CommandUsageException(Suggestions.unknown("option", e.getOption(), names()));
        } catch (MissingArgumentException e) {
            throw new CommandUsageException(name(e.getOption()) + " needs a value");
        } catch (ParseException e) {
            throw new CommandUsageException(String.valueOf(e.getMessage()));
        }
    }

    public void checkOperands() {
        List<String> given = requireNonNull(parsed).getArgList();
        long left = given.size();
        for (Operand operand : operands) {
            if (left < operand.least) {
                throw new CommandUsageException(operand.synopsis() + " is needed");
            }
            left -= Math.min(left, operand.most);
        }
        if (left > 0) {
            throw new CommandUsageException("unexpected argument '" + given.get((int) (given.size() - left)) + "'");
        }
    }

    /** Every way to write an option. */
    public List<String> names() {
        return options.getOptions().stream().flatMap(Syntax::spellings).toList();
    }

    public String synopsis() {
        return operands.stream()
                .map(operand -> " " + operand.synopsis())
                .collect(Collectors.joining("", "[OPTION...]", ""));
    }

    /** A line for each operand, and for each option that has a description. */
    public String describe() {
        StringBuilder text = new StringBuilder();
        operands.forEach(operand -> text.append(row(operand.label, operand.description)));
        for (Option option : options.getOptions()) {
            String names = spellings(option).collect(Collectors.joining(", "));
            if (!option.getDescription().isEmpty()) {
                text.append(row(option.hasArg() ? names + " " + option.getArgName() : names, option.getDescription()));
            }
        }
        return text.toString();
    }

    public static String row(String term, String description) {
        return String.format("  %-24s %s\n", term, description);
    }

    private Option add(String names, Option.Builder builder, String description) {
        for (String name : names.split(" ", -1)) {
            var _ = name.startsWith("--") ? builder.longOpt(name.substring(2)) : builder.option(name.substring(1));
        }
        Option option = builder.desc(description).get();
        options.addOption(option);
        return option;
    }

    private static Stream<String> spellings(Option option) {
        return Stream.concat(
                Stream.ofNullable(option.getOpt()).map(name -> "-" + name),
                Stream.ofNullable(option.getLongOpt()).map(name -> "--" + name));
    }

    private static String name(Option option) {
        return spellings(option).findFirst().orElseThrow();
    }
}
