package dev.kmerlab.workbench.script;

import dev.kmerlab.operation.CommandUsageException;
import dev.kmerlab.value.UsageException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A script's command line, read from its usage text, so that its help cannot disagree with what it accepts. */
public final class ScriptUsage {
    private static final Pattern USAGE = Pattern.compile("(?m)^\\s*Usage: \\S+(.*)");
    private static final Pattern OPERAND = Pattern.compile("(\\[?)\\b(?!OPTION)([A-Z]+)\\b(\\.\\.\\.)?");
    private static final Pattern OPTION =
            Pattern.compile("(?m)^ +((?:-\\w, )?--?([\\w-]+))(?: ([A-Z]+)(\\.\\.\\.)?)?( {2}.*)?$");
    private static final Pattern DEFAULT = Pattern.compile("\\(default: (\\S+)\\)");

    private final String text;
    private final Syntax syntax = new Syntax();
    private final Map<String, Supplier<@Nullable Object>> values = new LinkedHashMap<>();

    public ScriptUsage(String text) {
        this.text = text.stripTrailing().stripIndent().strip();
        Matcher usage = USAGE.matcher(text);
        if (!usage.find()) {
            throw new UsageException("a usage text needs a line such as `Usage: NAME [OPTION...] FILE...`");
        }
        OPERAND.matcher(usage.group(1)).results().forEach(this::declareOperand);
        OPTION.matcher(text).results().forEach(this::declareOption);
    }

    /** The operands and options by name, in camel case. For {@code --help} it prints the text and exits. */
    public Map<String, @Nullable Object> parse(List<String> arguments) {
        if (arguments.contains("--help") || arguments.contains("-h")) {
            System.out.println(text);
            throw new Exit(0);
        }
        for (String ours : List.of("--threads", "--memory", "--tmp")) {
            if (arguments.contains(ours) && !syntax.names().contains(ours)) {
                throw new CommandUsageException(
                        ours + " is an option of `kmerlab run`, and goes before the script's name");
            }
        }
        syntax.parse(arguments, false);
        syntax.checkOperands();
        Map<String, @Nullable Object> parsed = new LinkedHashMap<>();
        values.forEach((name, value) -> parsed.put(name, value.get()));
        return parsed;
    }

    private void declareOperand(MatchResult operand) {
        boolean many = operand.group(3) != null;
        Supplier<List<String>> given =
                syntax.operands(operand.group(2), operand.group(1).isEmpty() ? 1 : 0, many ? Integer.MAX_VALUE : 1, "");
        values.put(
                operand.group(2).toLowerCase(Locale.ROOT),
                () -> many ? given.get() : given.get().stream().findFirst().orElse(null));
    }

    private void declareOption(MatchResult option) {
        String names = option.group(1).replace(",", "");
        String key = Pattern.compile("-(\\w)")
                .matcher(option.group(2))
                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
        if (option.group(3) == null) {
            values.put(key, syntax.flag(names, "")::getAsBoolean);
            return;
        }
        Optional<String> usual = DEFAULT.matcher(option.group())
                .results()
                .map(found -> found.group(1))
                .findFirst();
        Function<String, Object> typed = converterLike(usual.orElse(""));
        boolean mayBeAuto = option.group().matches(".*\\bauto\\b.*");
        Function<String, Object> converter = word -> mayBeAuto && word.equals("auto") ? word : typed.apply(word);
        Syntax.Value<Object> value = syntax.option(names, option.group(3), converter, "");
        values.put(
                key,
                () -> option.group(4) != null
                        ? value.all()
                        : value.optional().or(() -> usual.map(converter)).orElse(null));
    }

    /** An option has the type of its default. */
    private static Function<String, Object> converterLike(String usual) {
        return usual.matches("\\d+") ? Long::valueOf : usual.matches("\\d*\\.\\d+") ? Double::valueOf : text -> text;
    }
}
