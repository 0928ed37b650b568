package dev.kmerlab.cli;

import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import dev.kmerlab.workbench.ProgressBar;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of heavy commands. */
final class ResourceOptions {
    @Option(names = {"-t", "--threads"}, paramLabel = "N", order = 90, description = "Threads (default: what the machine or job allows).")
    @Nullable
    Integer threads;

    @Option(names = "--memory", paramLabel = "SIZE", order = 91, description = "Budget for the whole process, such as 512m or 4g.")
    @Nullable
    String memory;

    @Option(names = "--tmp", paramLabel = "DIR", order = 92, description = "Folder for temporary files.")
    @Nullable
    Path tmp;

    @Option(names = "--overwrite", order = 93, description = "Replace the output if it exists.")
    boolean overwrite;

    Resources resources() {
        Resources resources = Resources.defaults().monitor(ProgressBar.ifOnTerminal());
        resources = threads == null ? resources : resources.threads(threads);
        resources = memory == null ? resources : resources.memory(memory);
        return tmp == null ? resources : resources.tmp(tmp);
    }

    /** For a command whose results stream to standard output: a bar would garble them on a terminal. */
    Resources streaming() {
        return Boolean.getBoolean("kmerlab.terminal.out") ? resources().monitor(new Monitor() {}) : resources();
    }
}
