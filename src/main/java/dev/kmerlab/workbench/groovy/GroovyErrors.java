package dev.kmerlab.workbench.groovy;

import dev.kmerlab.workbench.ScriptError;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.code.Suggestions;
import dev.kmerlab.workbench.help.HelpTopic;
import dev.kmerlab.workbench.help.Members;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.syntax.SyntaxException;

/** Words Groovy's errors for users, and finds their line. */
final class GroovyErrors {
    private static final Pattern IN_ITEMS =
            Pattern.compile("Exception evaluating property '(\\w+)' for .*No such property: \\1 ");

    private final Map<String, Source> sources = new HashMap<>();

    /** Returns the file name under which to compile some code. */
    String register(Source source) {
        String file = "Input" + (sources.size() + 1) + ".groovy";
        sources.put(file, source);
        return file;
    }

    ScriptError explain(Throwable thrown, Source running, Set<String> variables) {
        if (thrown instanceof MultipleCompilationErrorsException all
                && all.getErrorCollector().getError(0) instanceof SyntaxErrorMessage first) {
            SyntaxException syntax = first.getCause();
            String message =
                    syntax.getOriginalMessage().strip().lines().findFirst().orElse("");
            return new ScriptError(
                    "SyntaxError",
                    "syntax: " + message + " (column " + syntax.getStartColumn() + ")"
                            + hint(running, syntax.getLine(), true),
                    running,
                    syntax.getLine(),
                    thrown);
        }
        Optional<StackTraceElement> frame = Stream.of(thrown.getStackTrace())
                .filter(element -> sources.containsKey(element.getFileName()) && element.getLineNumber() > 0)
                .findFirst();
        Source source = frame.map(element -> sources.get(element.getFileName())).orElse(null);
        int line = frame.map(StackTraceElement::getLineNumber).orElse(0);
        String message = switch (thrown) {
            case MissingPropertyException e when e.getType() != null -> missing(e, variables);
            case MissingPropertyException e -> missingInItems(String.valueOf(e.getMessage()));
            case MissingMethodException e -> missing(e, variables);
            case AssertionError e -> "assertion failed\n" + e.getMessage();
            default -> "";
        };
        String hint = source == null || thrown instanceof AssertionError ? "" : hint(source, line, false);
        ScriptError plain = ScriptError.of(thrown, source, line);
        return (message + hint).isEmpty() || plain.kind().equals(ScriptError.INTERRUPTED)
                ? plain
                : new ScriptError(
                        thrown instanceof AssertionError
                                ? "AssertionError"
                                : thrown.getClass().getSimpleName(),
                        (message.isEmpty() ? plain.getMessage() : message) + hint,
                        source,
                        line,
                        thrown);
    }

    private static String hint(Source source, int line, boolean isSyntaxError) {
        return PythonHabits.ofLine(source.line(Math.max(1, line)), isSyntaxError)
                .map(hint -> "\n" + hint)
                .orElse("");
    }

    private static String missing(MissingPropertyException e, Set<String> variables) {
        String name = e.getProperty();
        if (isUsersCode(e.getType()) && Members.functions().contains(name)) {
            return name + " is a function: call it, or see help('" + name + "')";
        } else if (isUsersCode(e.getType()) && name.matches("ls|pwd")) {
            return "unknown variable '" + name + "'; for the shell's command, write !" + name;
        } else if (isUsersCode(e.getType())) {
            return "unknown variable '" + name + "'"
                    + PythonHabits.ofName(name)
                            .filter(_ -> name.matches("[A-Z].*|and|or|not|pass"))
                            .or(() -> Suggestions.hint(name, variables))
                            .orElse("");
        }
        List<String> calls =
                Members.names(e.getType()).stream().map(method -> method + "()").toList();
        return e.getType().getSimpleName() + " has no property '" + name + "'"
                + Suggestions.hint(name + "()", calls).orElse("")
                + (calls.contains(name + "()") && HelpTopic.named(name).isPresent() ? " See help('" + name + "')" : "");
    }

    /** Groovy looks for a list's property in its items, and tells of that only in words. */
    private static String missingInItems(String message) {
        Matcher property = IN_ITEMS.matcher(message);
        if (!property.lookingAt()) {
            return "";
        }
        String name = property.group(1);
        return "the list's items have no property '" + name + "'; a method is called as "
                + (name.matches("size|length") ? "list.size()" : "list*." + name + "()");
    }

    private static String missing(MissingMethodException e, Set<String> variables) {
        String name = e.getMethod();
        boolean isFunction = isUsersCode(e.getType());
        List<String> known = isFunction
                ? Stream.concat(Members.functions().stream(), variables.stream())
                        .toList()
                : Members.names(e.getType());
        if (known.contains(name)
                || Stream.of(e.getType().getMethods())
                        .anyMatch(method -> method.getName().equals(name))) {
            return name + " cannot take ("
                    + Stream.of(e.getArguments())
                            .map(value ->
                                    value == null ? "null" : value.getClass().getSimpleName())
                            .collect(Collectors.joining(", "))
                    + ")"
                    + (Members.isOurs(e.getType()) ? "; see help('" + name + "')" : "");
        }
        Optional<String> habit = isFunction
                ? PythonHabits.ofName(name)
                : PythonHabits.ofMethod(name).filter(_ -> !Members.isOurs(e.getType()));
        if (habit.isEmpty() && !isFunction && !Members.isOurs(e.getType())) {
            return "";
        }
        return (isFunction ? "unknown function '" : e.getType().getSimpleName() + " has no such method as '") + name
                + "'" + habit.or(() -> Suggestions.hint(name, known)).orElse("");
    }

    private static boolean isUsersCode(Class<?> type) {
        return Script.class.isAssignableFrom(type) || groovy.lang.Closure.class.isAssignableFrom(type);
    }
}
