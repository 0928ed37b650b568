package dev.kmerlab.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Run;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.groovy.GroovySession;
import dev.kmerlab.workbench.jshell.JavaSession;
import dev.kmerlab.workbench.python.PythonSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConversationTest {
    private static final Map<Language, Conversation> OPEN = Map.of(
            Language.GROOVY, new Conversation(Language.GROOVY, () -> new GroovySession(true)),
            Language.PYTHON, new Conversation(Language.PYTHON, () -> new PythonSession(true)),
            Language.JAVA, new Conversation(Language.JAVA, JavaSession::new));

    @TempDir
    Path folder;

    /** What an input prints and shows. */
    private static String type(Language language, String input) {
        return Run.captured(() -> {
                    OPEN.get(language).submit(new Source("test", input), System.out::println);
                    return 0;
                })
                .out()
                .strip();
    }

    @ParameterizedTest
    @EnumSource(Language.class)
    void anExclamationMarkRunsACommand(Language language) {
        assertThat(OPEN.get(language).isComplete("!echo '(' *")).isTrue();
        assertThat(OPEN.get(language).isComplete("!echo \\")).isFalse();
        assertThat(type(language, language.comment() + " both\n!echo a \\\n b | tr a c\n!/bin/echo d\n1 + 1"))
                .isEqualTo("c b\nd\n2");
        assertThatThrownBy(() -> type(language, "!exit 3")).hasMessageContaining("status 3");
        assertThatThrownBy(() -> type(language, "!cd ..")).hasMessageContaining("its own line");
    }

    @ParameterizedTest
    @EnumSource(names = {"GROOVY", "JAVA"})
    void andStillMeansNot(Language language) {
        type(language, "var printf = true");
        type(language, "import static java.lang.Boolean.TRUE");
        for (String line : List.of(
                "!printf",
                "! printf && true",
                "!true",
                "!TRUE",
                "!Boolean.TRUE",
                "!(1 < 2)",
                "!!false",
                "!\"\".isEmpty()",
                "!java.util.List.of().isEmpty()",
                "!new ArrayList<>().isEmpty()")) {
            assertThat(type(language, line)).as(line).isEqualTo("false");
        }
        assertThat(type(language, ":sh printf a")).isEqualTo("a");
    }

    @Test
    void anInterruptEndsTheCommand() throws Exception {
        Path file = folder.resolve("pid");
        var running = CompletableFuture.runAsync(
                () -> type(Language.GROOVY, "!sleep 600 & echo $! > %1$s.new; mv %1$s.new %1$s; wait".formatted(file)));
        while (!Files.exists(file) && !running.isDone()) {
            Thread.sleep(Duration.ofMillis(20));
        }
        var child =
                ProcessHandle.of(Long.parseLong(Files.readString(file).strip())).orElseThrow();
        OPEN.get(Language.GROOVY).interrupt();
        assertThatThrownBy(running::join).hasMessageContaining("interrupted");
        while (child.info().command().isPresent()) {
            Thread.sleep(Duration.ofMillis(20));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            fromSequences('A' * 40, k=21) => k: VALUE
            fromSequences('A' * 40).where(minCount=2) => minCount: VALUE
            len([1]) => x.size()
            x = True => write true
            x = None => write null
            import pandas as pd => not Python's modules
            from os import path => not Python's modules
            for x in [1]: => for (x in xs)
            def f(x): => def f(x) {
            if 1 > 2: => if (condition)
            [x for x in [1]] => collect
            g = lambda x: x => closure
            1 # one => //
            'ACGT'[1:3] => x[0..<5]
            m = {'a': 1} => [a: 1
            println(f"{x}") => with no f
            'a'.upper() => toUpperCase
            true or false => ||
            help(build) => help('build')
            help(fromSequences('A' * 31).where) => help('where')
            ls => !ls
            [kmer('A' * 31)].size => list.size()
            load('none/*.kmers') => loadAll
            """)
    void aHabitFromElsewhereGetsAHint(String line, String hint) {
        assertThat(OPEN.get(Language.GROOVY).isComplete(line)).isTrue();
        assertThatThrownBy(() -> type(Language.GROOVY, line)).hasMessageContaining(hint);
    }

    @Test
    void anOptionThatWasTakenForAValueGetsAWarning() {
        assertThat(Run.kmerlab("-e", "fromSequences('A' * 31, mode='presence').size()")
                        .err())
                .contains("mode: VALUE");
        assertThat(Run.kmerlab("-e", "def top(k=2) { k }; fromSequences('A' * 31, k: top(n=11)).size()")
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            c.where => x.where([TEST], OPTION...)
            c.jaccard => a.jaccard(b)
            c.histogram().table => x.histogram()
            c.top(1).columnCount => int columnCount()
            type(c).where => x.where([TEST], OPTION...)
            type(c) => A collection, unlike an expression
            "x".upper => uppercase
            """)
    void pythonHelpsWithAMethod(String subject, String expected) {
        assertThat(type(Language.PYTHON, """
                        import StringIO, sys
                        c = fromSequences('A' * 31)
                        sys.stdout = StringIO.StringIO()
                        help(%s)
                        sys.stdout.getvalue()""".formatted(subject))).contains(expected);
    }

    @Test
    void groovyHelpsWithAMethodReference() {
        assertThat(type(Language.GROOVY, "help(fromSequences('A' * 31).&where)"))
                .startsWith("x.where([TEST], OPTION...)");
    }

    @Test
    void javaHasTheFunctionsOfScriptsUnlessItsUserDeclaresOne() {
        assertThat(type(Language.JAVA, "where(fromSequences(\"A\".repeat(32)), Map.of(\"count\", 2)).size()"))
                .isEqualTo("1");
        assertThat(OPEN.get(Language.JAVA).complete("sampleF").words()).containsExactly("sampleFiles(");
        assertThat(type(Language.JAVA, "int files(int... sizes) { return sizes.length; }\nfiles(4, 5)"))
                .isEqualTo("2");
    }

    @Test
    void loadAllGivesAListInOrder() throws IOException {
        for (String name : List.of("b", "a")) {
            Kmerlab.fromSequences(Kmerlab.options().to(folder.resolve(name + ".kmers")), "A".repeat(31))
                    .close();
        }
        String call = "loadAll(\"" + folder + "/*.kmers\")";
        assertThat(type(Language.GROOVY, call + "*.name()")).isEqualTo("[a, b]");
        assertThat(type(Language.PYTHON, "' '.join(c.name() for c in " + call + ")"))
                .isEqualTo("a b");
        assertThat(type(Language.JAVA, call + ".getLast().name()")).isEqualTo("b");
        assertThatThrownBy(() -> Kmerlab.loadAll(folder + "/*.none")).hasMessageContaining("no file matches");
        Files.writeString(folder.resolve("c.kmers"), "");
        assertThatThrownBy(() -> Kmerlab.loadAll(folder + "/*.kmers")).hasMessageContaining("c.kmers");
    }
}
