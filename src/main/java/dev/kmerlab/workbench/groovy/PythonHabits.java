package dev.kmerlab.workbench.groovy;

import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.code.Lexer;
import dev.kmerlab.workbench.code.Token;
import dev.kmerlab.workbench.help.HelpTopic;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells what Groovy has in place of the Python that a user has typed. */
final class PythonHabits {
    /** Python's names, and what to write for them. */
    private static final Map<String, String> NAMES = pairs("""
            True true | False false | None null | and && | or || | not ! | pass {} | elif else if
            len x.size() | range 0..<n | xrange 0..<n | str x.toString() | list x.toList() | dict [a: 1]
            set x.toSet() | sorted x.toSorted() | reversed x.reverse() | sum x.sum() | min x.min() | max x.max()
            abs x.abs() | round x.round(2) | enumerate x.indexed() | zip [x, y].transpose() | map x.collect { ... }
            filter x.findAll { ... } | any x.any { ... } | all x.every { ... } | open new File(name)
            type x.getClass() | isinstance x instanceof Type | dir help(x)
            """);

    private static final Map<String, String> METHODS = pairs("""
            append add | extend addAll | upper toUpperCase | lower toLowerCase | startswith startsWith
            endswith endsWith | keys keySet | items entrySet
            """);

    /** What does not parse, matched against a line's tokens with a space after each, and with {@code '} for a string. */
    private static final List<Map.Entry<String, String>> SYNTAX = List.of(
            Map.entry(
                    "^(from .* import .*|import ([a-z]\\w* (\\. )?)+(as \\w+ )?)$",
                    "Groovy imports Java's classes, not Python's modules; for pandas or R, save('x.tsv') a table"),
            Map.entry("# ", "in Groovy a comment starts with //"),
            Map.entry("[\\[(] .* for .* in ", "in Groovy, write xs.findAll { it > 0 }.collect { it * 2 }"),
            Map.entry("^for [^(]", "in Groovy, write for (x in xs) { ... }"),
            Map.entry("^def \\w+ \\( .*\\) : ", "in Groovy, write def f(x) { ... }"),
            Map.entry(
                    "^(if|elif|while) ([^(]|.* : $)",
                    "in Groovy, write if (condition) { ... } else if (other) { ... }"),
            Map.entry("\\{ ' : ", "in Groovy a map is written [a: 1, b: 2]"),
            Map.entry("\\b(int|float) \\( ", "in Groovy, write x as int, or x as double"),
            Map.entry("\\b(and|or|not) ", "in Groovy, write &&, || and !"));

    private static final Pattern SLICE = Pattern.compile("[\\w)\\]'] \\[ (- )?(\\d+ )?: (- )?(\\d+ )?]");
    private static final Pattern LAMBDA = Pattern.compile("\\blambda \\w+ [,:]");
    private static final Pattern FORMATTED = Pattern.compile("\\bf ' ");

    private PythonHabits() {}

    /** For a variable or function that is unknown. */
    static Optional<String> ofName(String name) {
        return Optional.ofNullable(NAMES.get(name)).map(groovy -> "; in Groovy, write " + groovy);
    }

    static Optional<String> ofMethod(String name) {
        return Optional.ofNullable(METHODS.get(name)).map(groovy -> "; in Groovy it is " + groovy);
    }

    /** For a line that has failed. */
    static Optional<String> ofLine(String line, boolean isSyntaxError) {
        List<Token> tokens = Lexer.significant(line, Language.GROOVY);
        String plain = tokens.stream()
                .map(token -> (token.kind() == Token.Kind.STRING ? "'" : token.text()) + " ")
                .limit(200)
                .collect(Collectors.joining());
        if (SLICE.matcher(plain).find()) {
            return Optional.of("in Groovy a slice is written x[0..<5]");
        } else if (LAMBDA.matcher(plain).find()) {
            return Optional.of("in Groovy, write a closure: { x -> x + 1 }");
        } else if (FORMATTED.matcher(plain).find()) {
            return Optional.of("in Groovy, write \"${x}\" with no f");
        }
        return SYNTAX.stream()
                .filter(habit -> isSyntaxError
                        && Pattern.compile(habit.getKey()).matcher(plain).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> ofOption(tokens));
    }

    /** For {@code k=21} in a call that has such an option. Groovy takes it for an assignment, and passes the value alone. */
    static Optional<String> ofOption(List<Token> tokens) {
        for (int i = 1; i + 2 < tokens.size(); i++) {
            String name = tokens.get(i).text();
            if (tokens.get(i - 1).is("(,")
                    && tokens.get(i + 1).is("=")
                    && !tokens.get(i + 2).is("=~")) {
                int call = Lexer.opener(tokens, i) - 1;
                boolean isDeclared = call > 0 && tokens.get(call - 1).text().equals("def");
                if (!isDeclared && call >= 0 && hasOption(tokens.get(call).text(), name)) {
                    return Optional.of("in Groovy an option is written " + name + ": VALUE, not " + name + "=VALUE");
                }
            }
        }
        return Optional.empty();
    }

    /** Whether an input opens a block as Python does, so that more lines cannot mend it. */
    static boolean opensBlock(List<Token> tokens) {
        return Set.of("for", "if", "elif", "while", "def", "with")
                        .contains(tokens.getFirst().text())
                && tokens.getLast().is(":")
                && tokens.stream().noneMatch(token -> token.is("?"))
                && Lexer.depth(tokens) == 0;
    }

    /** Whatever writes a collection also has the options of {@code build}. */
    private static boolean hasOption(String call, String option) {
        return HelpTopic.named(call).isPresent()
                && Stream.of(call, "build")
                        .flatMap(name -> HelpTopic.named(name).stream())
                        .anyMatch(page -> page.options().contains(option));
    }

    private static Map<String, String> pairs(String text) {
        return Stream.of(text.split(" \\| (?!\\|)|\n"))
                .map(pair -> pair.split(" ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
