package dev.kmerlab.workbench.cpython;

import dev.kmerlab.value.Monitor;
import dev.kmerlab.workbench.display.RichForms;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Keeps progress and messages until Python's waiting thread collects them, so that no worker ever waits for Python. */
public final class Mailbox implements Monitor {
    private final Queue<Message> messages = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Stage stage;

    /** A warning or a note. */
    public record Message(String text, boolean isWarning) {}

    private record Stage(String name, long done, long total) {}

    @Override
    public void progress(String name, long done, long total) {
        stage = new Stage(name, done, total);
    }

    @Override
    public void stageEnded() {
        stage = null;
    }

    @Override
    public void note(String message) {
        messages.add(new Message(message, false));
    }

    @Override
    public void warning(String message) {
        messages.add(new Message(message, true));
    }

    /** The running stage's progress by MIME type, or nothing. */
    public Map<String, String> shown() {
        Stage now = stage;
        return now == null ? Map.of() : RichForms.progress(now.name, now.done, now.total);
    }

    public @Nullable Message next() {
        return messages.poll();
    }
}
