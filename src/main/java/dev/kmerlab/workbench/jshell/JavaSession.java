package dev.kmerlab.workbench.jshell;

import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.work.Failures;
import dev.kmerlab.workbench.ScriptError;
import dev.kmerlab.workbench.Session;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.code.Lexer;
import dev.kmerlab.workbench.complete.Completer;
import dev.kmerlab.workbench.complete.Completions;
import dev.kmerlab.workbench.script.Exit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.Diag;
import jdk.jshell.ExpressionSnippet;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/** Java, with the API imported. Code is cut into snippets, which JShell compiles and runs one at a time. */
public final class JavaSession implements Session {
    private static final List<String> IMPORTS = List.of(
            "dev.kmerlab.*",
            "dev.kmerlab.value.*",
            "static dev.kmerlab.Kmerlab.*",
            "static " + JavaFunctions.class.getName() + ".*",
            "java.io.*",
            "java.nio.file.*",
            "java.util.*",
            "java.util.function.*",
            "java.util.stream.*",
            "tech.tablesaw.api.*");
    private static final Pattern EXIT = Pattern.compile("(?s)\\s*/exit\\b *(\\d{0,3}).*");

    private final Engine engine = new Engine();
    private final JShell shell = JShell.builder()
            .executionEngine(engine, Map.of())
            .compilerOptions("-proc:none")
            .build();
    private final SourceCodeAnalysis analysis = shell.sourceCodeAnalysis();
    private final ScriptImports scriptImports = new ScriptImports(shell);
    private final Map<String, Place> places = new HashMap<>();
    private volatile boolean stopped;

    /** Where a snippet starts. */
    private record Place(Source source, int line) {}

    public JavaSession() {
        IMPORTS.forEach(name -> shell.eval("import " + name + ";"));
    }

    @Override
    public Language language() {
        return Language.JAVA;
    }

    @Override
    public String version() {
        return Runtime.version().toString();
    }

    @Override
    public @Nullable Object evaluate(Source source) {
        stopped = false;
        scriptImports.forCalls(source.text());
        Object value = null;
        for (String rest = source.text();
                !Lexer.significant(rest, Language.JAVA).isEmpty(); ) {
            rest = rest.substring(
                    Lexer.significant(rest, Language.JAVA).getFirst().start());
            Place place = new Place(source, lineAt(source.text(), source.text().length() - rest.length()));
            Matcher exit = EXIT.matcher(rest);
            if (exit.matches()) {
                throw new Exit(Integer.parseInt("0" + exit.group(1)));
            }
            SourceCodeAnalysis.CompletionInfo next = analysis.analyzeCompletion(rest);
            boolean isWhole = next.completeness().isComplete();
            value = evaluate(isWhole ? next.source() : rest, place);
            rest = isWhole ? next.remaining() : "";
        }
        return value;
    }

    @Override
    public void setArguments(String script, List<String> arguments) {
        JavaFunctions.setArguments(arguments);
        shell.eval("String[] args = arguments();");
    }

    @Override
    public boolean isComplete(String code) {
        if (Lexer.endsInText(code, Language.JAVA)) {
            return false;
        }
        SourceCodeAnalysis.CompletionInfo next = analysis.analyzeCompletion(code);
        while (next.completeness().isComplete()
                && !next.remaining().isBlank()
                && next.completeness() != Completeness.UNKNOWN) {
            next = analysis.analyzeCompletion(next.remaining());
        }
        return code.endsWith("\n\n\n")
                || (next.completeness() != Completeness.DEFINITELY_INCOMPLETE
                        && next.completeness() != Completeness.CONSIDERED_INCOMPLETE);
    }

    @Override
    public Map<String, @Nullable Object> variables() {
        Map<String, @Nullable Object> variables = new TreeMap<>();
        shell.variables()
                .filter(variable -> shell.status(variable) == Snippet.Status.VALID)
                .forEach(variable -> {
                    shell.varValue(variable);
                    variables.put(variable.name(), engine.value());
                });
        return variables;
    }

    @Override
    public Completions complete(String code) {
        return Completer.inString(code, Lexer.tokens(code, Language.JAVA)).orElseGet(() -> {
            scriptImports.forCompletion(code);
            int[] start = {code.length()};
            List<SourceCodeAnalysis.Suggestion> found = analysis.completionSuggestions(code, code.length(), start);
            return Completions.of(
                    code, Math.max(0, start[0]), found.stream().map(SourceCodeAnalysis.Suggestion::continuation));
        });
    }

    @Override
    public void stop() {
        stopped = true;
        shell.stop();
    }

    private @Nullable Object evaluate(String code, Place place) {
        Object value = null;
        for (SnippetEvent event : stopped ? List.<SnippetEvent>of() : shell.eval(code)) {
            Snippet snippet = event.snippet();
            if (event.causeSnippet() != null || stopped) {
                continue;
            }
            places.put("#" + snippet.id(), place);
            if (event.status() == Snippet.Status.REJECTED) {
                throw rejection(snippet, place);
            } else if (event.exception() != null) {
                throw failure(event.exception(), place);
            } else if (snippet instanceof VarSnippet result
                    && result.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
                shell.varValue(result);
                value = engine.value();
            } else if (snippet instanceof ExpressionSnippet name
                    && name.subKind() == Snippet.SubKind.VAR_VALUE_SUBKIND) {
                value = variables().get(name.name());
            }
        }
        if (stopped) {
            throw ScriptError.of(Failures.cancelled(), place.source, place.line);
        }
        return value;
    }

    private ScriptError rejection(Snippet snippet, Place place) {
        Optional<Diag> first = shell.diagnostics(snippet).filter(Diag::isError).findFirst();
        String message = first.map(error -> error.getMessage(Locale.ROOT))
                .orElse("this is not Java")
                .replaceAll("\n\\s*location: .*", "");
        int line = first.map(error -> lineAt(snippet.source(), error.getPosition()))
                .orElse(1);
        return new ScriptError("CompileError", message, place.source, place.line + line - 1, null);
    }

    private RuntimeException failure(JShellException e, Place running) {
        if (e instanceof UnresolvedReferenceException unresolved) {
            String missing =
                    shell.unresolvedDependencies(unresolved.getSnippet()).collect(Collectors.joining(", "));
            return new ScriptError(
                    "CompileError",
                    unresolved.getSnippet().name() + " needs what is not declared: " + missing,
                    running.source,
                    running.line,
                    e);
        }
        Throwable thrown = requireNonNullElse(engine.thrown(), e);
        for (StackTraceElement frame : e.getStackTrace()) {
            Place place = places.get(frame.getFileName());
            if (place != null) {
                return ScriptError.of(thrown, place.source, place.line + frame.getLineNumber() - 1);
            }
        }
        return ScriptError.of(thrown, running.source, running.line);
    }

    private static int lineAt(String text, long position) {
        return 1
                + (int) text.chars()
                        .limit(Math.max(0, position))
                        .filter(c -> c == '\n')
                        .count();
    }
}
