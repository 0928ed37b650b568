package dev.kmerlab.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A real pseudo-terminal and its screen, kept by a tmux server of its own. */
public final class Terminal implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Path folder;

    /** Runs a command, and then prints its status. */
    public Terminal(Path folder, String command) {
        Run.require("tmux", "command -v tmux");
        this.folder = folder;
        tmux(
                "-u",
                "-f",
                "/dev/null",
                "new-session",
                "-d",
                "-x",
                "110",
                "-y",
                "60",
                "LC_ALL=C.UTF-8 " + command + "; echo status $?; sleep 600");
    }

    /** Types text, and keys by their tmux names. */
    public Terminal type(String... keys) {
        tmux(Stream.concat(Stream.of("send-keys", "--"), Stream.of(keys)).toArray(String[]::new));
        return this;
    }

    /** Sends bytes, each in hexadecimal, all at once. */
    public Terminal bytes(String... hex) {
        tmux(Stream.concat(Stream.of("send-keys", "-H"), Stream.of(hex)).toArray(String[]::new));
        return this;
    }

    /** Types a line at a prompt that has come, and enters it. */
    public Terminal enter(String line) {
        return awaitPrompt().type(line, "Enter");
    }

    public Terminal paste(String text) {
        tmux("set-buffer", text);
        tmux("paste-buffer", "-p");
        return this;
    }

    public Terminal await(String text) {
        return await(text, screen -> screen.contains(text));
    }

    /** Waits for an empty prompt on the last line. */
    public Terminal awaitPrompt() {
        return await("a prompt", screen -> screen.matches("(?s).*\n(groovy|python|java)>"));
    }

    public String screen() {
        return tmux("capture-pane", "-p").stripTrailing();
    }

    /** With the escape sequences of its colours. */
    public String colouredScreen() {
        return tmux("capture-pane", "-p", "-e");
    }

    @Override
    public void close() {
        tmux("kill-server");
    }

    private Terminal await(String what, Predicate<String> test) {
        Instant end = Instant.now().plus(PATIENCE);
        while (!test.test(screen())) {
            assertThat(Instant.now())
                    .as("waiting for %s on:%n%s", what, screen())
                    .isBefore(end);
            LockSupport.parkNanos(Duration.ofMillis(30).toNanos());
        }
        return this;
    }

    private String tmux(String... arguments) {
        return Run.of(Run.process(
                        folder,
                        Stream.concat(Stream.of("tmux", "-S", "tmux.socket"), Stream.of(arguments))
                                .toArray(String[]::new)))
                .ok();
    }
}
