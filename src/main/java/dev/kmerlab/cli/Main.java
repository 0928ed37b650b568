package dev.kmerlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.InputNames;
import dev.kmerlab.workbench.ErrorText;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The {@code kmerlab} command: finds the subcommand, and turns failures into a line or two and an exit status. */
public final class Main {
    private static final int FAILURE = 1;
    private static final int USAGE = 2;
    private static final int INTERRUPTED = 130;

    private static volatile boolean exiting;

    private Main() {}

    public static void main(String[] args) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> exiting = true));
        System.setOut(new PrintStream(new StandardOutput(), true, UTF_8));
        System.exit(run(args));
    }

    /** Runs a command line on {@link System#out} and {@link System#err}, and returns its exit status. */
    public static int run(String... args) {
        CommandLine commands = commands(args.length == 0 ? "" : args[0]);
        boolean debug = List.of(args).contains("--debug");
        commands.setParameterExceptionHandler((e, _) -> usageError(e));
        commands.setExecutionExceptionHandler((e, _, _) -> report(e, debug));
        try {
            return commands.execute(args);
        } catch (OutOfMemoryError | InternalError | StackOverflowError e) {
            return report(e, debug);
        } finally {
            System.out.flush();
        }
    }

    /** Describing a subcommand takes time, so when one is named the others are left out. */
    static CommandLine commands(String first) {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("run", RunCommand::new);
        all.put("build", BuildCommand::new);
        all.put("stats", StatsCommand::new);
        all.put("histogram", HistogramCommand::new);
        all.put("dump", DumpCommand::new);
        all.put("query", QueryCommand::new);
        all.put("screen", ScreenCommand::new);
        all.put("filter", FilterCommand::new);
        all.put("union", CombineCommand.Union::new);
        all.put("intersect", CombineCommand.Intersect::new);
        all.put("subtract", CombineCommand.Subtract::new);
        all.put("compare", CompareCommand::new);
        all.put("export", ExportCommand::new);
        all.put("verify", VerifyCommand::new);
        CommandLine commands = new CommandLine(new WorkbenchCommand());
        if (all.containsKey(first)) {
            all.keySet().retainAll(Set.of(first));
        } else if (List.of("", "-e").contains(first)) {
            all.clear();
        }
        all.forEach((name, command) -> commands.addSubcommand(name, command.get()));
        commands.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        commands.setOut(new PrintWriter(System.out, true, UTF_8));
        commands.registerConverter(Path.class, InputNames::path);
        CommandLine run = commands.getSubcommands().get("run");
        if (run != null) {
            run.setStopAtPositional(true);
        }
        return commands;
    }

    private static int usageError(CommandLine.ParameterException e) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        List<String> near = e instanceof CommandLine.UnmatchedArgumentException u ? u.getSuggestions() : List.of();
        System.err.println("kmerlab: " + e.getMessage());
        System.err.println((near.isEmpty() ? "" : "Did you mean " + near.getFirst() + "? ") + "See `" + command + " --help`.");
        return USAGE;
    }

    private static int report(Throwable e, boolean debug) {
        if (exiting || e instanceof CancellationException) {
            return INTERRUPTED;
        }
        System.err.println("kmerlab: " + ErrorText.of(e));
        if (debug) {
            e.printStackTrace(System.err);
        }
        return e instanceof IllegalArgumentException ? USAGE : FAILURE;
    }
}
