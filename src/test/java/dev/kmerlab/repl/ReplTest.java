package dev.kmerlab.repl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import dev.kmerlab.testing.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real REPL on a pseudo-terminal. */
@StartsProcesses
class ReplTest {
    private static final String A = "A".repeat(11);

    @TempDir
    Path folder;

    @Test
    void tabCompletesFunctionsPathsOptionsVariablesAndMethods() throws IOException {
        Files.writeString(folder.resolve("my reads.fa"), ">r\n" + A + "AA\n");
        try (var terminal = new Terminal(folder, "kmerlab")) {
            terminal.awaitPrompt().type("sample = bui", "Tab").await("= build(");
            terminal.type("'my", "Tab")
                    .await("'my reads.fa")
                    .type("', k: 11, minC", "Tab")
                    .await("minCount:");
            terminal.type("2, mode: 'cou", "Tab").await("'count").type("')", "Enter");
            terminal.awaitPrompt().type("1 * samp", "Tab").await("* sample").type(".histogram().tot", "Tab");
            terminal.await("* sample.histogram().total(").type(")", "Enter").await("\n3\n");
            terminal.awaitPrompt().type("(sample & sample).whereG", "Tab").await(".whereGc(");
            assertThat(terminal.colouredScreen()).contains("\033[33m'my reads.fa'");
        }
    }

    @Test
    void inputMaySpanLinesOrBePastedAndAnErrorLosesNothing() {
        try (var terminal = new Terminal(folder, "kmerlab")) {
            terminal.enter("def twice(x) {").await("...").type("2 * x", "Enter", "}", "Enter");
            terminal.awaitPrompt().paste("def n = [1, 2]\n\t.sum()\nn / 0").type("Enter");
            terminal.await("error: ArithmeticException: Division by zero\n  at input 2, line 3: n / 0");
            terminal.enter("twice(n)").await("\n6\n").enter("_ + 1").await("\n7\n");
            terminal.awaitPrompt().type("C-d").await("status 0");
        }
    }

    @Test
    void historyLastsAndCanBeSearched() {
        try (var terminal = new Terminal(folder, "kmerlab; NO_COLOR=1 kmerlab")) {
            terminal.enter("'needle' * 2")
                    .await("needleneedle")
                    .enter("1 + 1")
                    .await("\n2\n")
                    .enter("exit");
            terminal.await("exit\nkmerlab")
                    .awaitPrompt()
                    .type("C-l", "C-r", "needl")
                    .await("search: needl");
            terminal.type("Enter").await("needleneedle");
            assertThat(terminal.colouredScreen()).doesNotContain("\033[3");
        }
    }

    @Test
    void ctrlCStopsABuildAndLeavesTheRest() throws IOException {
        try (var terminal =
                new Terminal(folder, "mkfifo endless; { echo '>r'; yes ACGTTGCATGCCGATTAGC; } > endless & kmerlab")) {
            terminal.enter("kept = fromSequences('" + A + "', k: 11)")
                    .enter("build('endless', to: 'out')")
                    .await("reading");
            terminal.type("C-c").await("error: interrupted\n  at input 2");
            terminal.enter("kept['" + A + "'] + 40").await("\n41\n");
            assertThat(Fixtures.names(folder)).noneMatch(name -> name.equals("out") || name.startsWith(".kmerlab"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kmerlab               | n = 40     | println 'go' * 2; while (true) {}
            kmerlab               | n = 40     | c = build(testdata('bee_1.fq.gz')); e = c; 40.times { e = e ^ e }; println 'go' * 2; e.size()
            TERM=dumb kmerlab     | n = 40     | println 'go' * 2; for (;;) {}
            kmerlab --lang python | n = 40     | print 'go' * 2; any(False for i in iter(int, 1))
            kmerlab --lang java   | int n = 40 | System.out.println("go".repeat(2)); while (true) {}
            """)
    void ctrlCStopsEndlessCode(String command, String declaration, String endless) {
        try (var terminal = new Terminal(folder, command)) {
            terminal.enter(declaration).enter(endless).await("gogo").type("C-c").await("error: interrupted");
            terminal.enter("n + 2").await("\n42\n");
        }
    }

    @Test
    void aSavedSessionRunsAgain() {
        String typed = """
                def x = 1
                long x = 20
                def f() { x + 1 }
                f()
                oops
                :time _ * 2
                :save again
                """;
        Run first = Run.shell(folder, "kmerlab <<'END'\n" + typed + "END");
        assertThat(first.out()).matches("(?s)21\n42\n[\\d.]+ s\nsaved 5 inputs.*");
        first.fails(1, "unknown variable 'oops'", "line 5: oops");
        assertThat(Run.shell(folder, "kmerlab run again.groovy").ok()).isEqualTo("21\n42\n");
        assertThat(Run.shell(folder, "printf ':load again\\n:vars\\n' | kmerlab")
                        .ok())
                .containsPattern("\nx +20\n");
    }
}
