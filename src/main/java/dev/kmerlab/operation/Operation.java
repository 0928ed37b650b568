package dev.kmerlab.operation;

import static java.util.Objects.requireNonNull;

import dev.kmerlab.table.Schema;
import dev.kmerlab.table.Tables;
import java.lang.reflect.Type;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The one declaration of something that users can ask for. It gives the command, the function or method of each script
 * language, their options and errors, their help and their completion. The work itself is a call of the Java API.
 *
 * <p>The methods that return the operation fill it in, and are called only where it is declared.
 */
public final class Operation<R> implements Declaration {
    private final Receiver<R> receiver;
    private final String name;
    private final String summary;
    private final Set<Form> forms = EnumSet.allOf(Form.class);
    /** Kept, since a script may call a small function millions of times. */
    private final Map<Form, List<Parameter<?>>> listed = new ConcurrentHashMap<>();

    private String command;
    private Parameters own = Parameters.of();
    private String titles;
    private String group = "";
    private String details = "";
    private String commandDetails = "";
    private List<String> columns = List.of();
    private boolean streams;
    private boolean readsArguments;
    private Function<R, String> title;
    private Type result = Object.class;
    private Work<R, ?> work = (_, _) -> null;
    private BiConsumer<R, Given> commandWork = (_, _) -> {};

    /** It gives null only where the result is out of reach, as on another file system. */
    public interface Work<R, T> {
        @Nullable
        T run(R receiver, Given given);
    }

    public interface RowWork<R, T> {
        void run(R receiver, Given given, Consumer<T> sink);
    }

    private Operation(Receiver<R> receiver, String name, String summary) {
        this.receiver = receiver;
        this.name = name;
        this.summary = summary;
        command = receiver.prefix() + name;
        titles = name;
        title = _ -> name;
        if (receiver.opener() == null) {
            forms.remove(Form.COMMAND);
        }
    }

    /** A method in scripts, and a command if one can open the receiver. The summary has no capital and no full stop. */
    public static <R> Operation<R> on(Receiver<R> receiver, String name, String summary) {
        return new Operation<>(receiver, name, summary);
    }

    /** A function in scripts, and a command. */
    public static Operation<Receiver.None> function(String name, String summary) {
        return on(Receiver.NONE, name, summary);
    }

    public Operation<R> only(Form form) {
        forms.retainAll(Set.of(form));
        return this;
    }

    /** The words of the command, if they are not the name. */
    public Operation<R> command(String words) {
        command = words;
        return this;
    }

    /** Adds operands and options, in the order of the help. */
    public Operation<R> takes(Parameters... parameters) {
        own = Parameters.of(own, Parameters.of(parameters));
        return this;
    }

    /** For a script function with a shape of its own, whose work reads {@link Given#arguments}. */
    public Operation<R> takesAnything() {
        readsArguments = true;
        return only(Form.SCRIPT);
    }

    /** The names that lead to its {@link Page}, if they are not just its own. The first names the page. */
    public Operation<R> onPage(String names) {
        titles = names;
        return this;
    }

    /** Its line in the overview of {@code help()}. */
    public Operation<R> group(String line) {
        group = line;
        return this;
    }

    /** What its {@link Page} has after the options, with an example. */
    public Operation<R> help(String text) {
        details = text;
        return this;
    }

    /** What {@code --help} has after the options. */
    public Operation<R> commandHelp(String text) {
        commandDetails = text;
        return this;
    }

    /** Says that the command may print while it works, so that a bar of progress would garble that. */
    public Operation<R> streaming() {
        streams = true;
        return this;
    }

    /** The work, whose result a script gets. A command prints it as {@link Output#print} does. */
    public <T> Operation<R> gives(Class<T> type, Work<R, T> action) {
        return gives(type, action, (value, _) -> Output.print(value));
    }

    /** The same, with what the command does with the result. */
    public <T> Operation<R> gives(Class<T> type, Work<R, T> action, BiConsumer<T, Given> ending) {
        return givesOf(type, action, ending);
    }

    /** For a result that a class cannot name. */
    public <T> Operation<R> gives(Generic<T> type, Work<R, T> action) {
        return givesOf(type.type(), action, (value, _) -> Output.print(value));
    }

    private <T> Operation<R> givesOf(Type type, Work<R, T> action, BiConsumer<T, Given> ending) {
        result = type;
        work = action;
        commandWork = (self, given) -> {
            T value = action.run(self, given);
            if (value != null) {
                ending.accept(value, given);
            }
        };
        return this;
    }

    /** Work that gives rows. A script gets them as a table, and the command streams them as TSV. */
    public <T> Operation<R> rows(Schema<T> schema, RowWork<R, T> action) {
        columns = schema.names();
        result = Table.class;
        work = (self, given) ->
                Tables.of(title.apply(self), schema, Tables.collect(sink -> action.run(self, given, sink), command));
        return streaming().runs((self, given) -> Output.stream(schema, sink -> action.run(self, given, sink)));
    }

    /** The name of the table of {@link #rows}, if it is not the operation's. */
    public Operation<R> titled(Function<R, String> ofReceiver) {
        title = ofReceiver;
        return this;
    }

    /** The command's work, where that is not the script's or there is no script's. It comes after {@code gives}. */
    public Operation<R> runs(BiConsumer<R, Given> action) {
        commandWork = action;
        return this;
    }

    public boolean has(Form form) {
        return forms.contains(form);
    }

    public Receiver<R> receiver() {
        return receiver;
    }

    public String name() {
        return name;
    }

    public String summary() {
        return summary;
    }

    public String command() {
        return command;
    }

    public String commandHelp() {
        return commandDetails + (columns.isEmpty() ? "" : "Columns: " + String.join(", ", columns) + "\n");
    }

    public boolean readsArguments() {
        return readsArguments;
    }

    /** Whether a language should wrap its user's function as a {@link Callback}. */
    public boolean takesFunction() {
        return parameters(Form.SCRIPT).stream().anyMatch(Parameter::isFunction);
    }

    public Type result() {
        return result;
    }

    /** In a command the receiver's operands come first, and its options last. */
    public List<Parameter<?>> parameters(Form form) {
        return listed.computeIfAbsent(form, this::list);
    }

    private List<Parameter<?>> list(Form form) {
        List<Parameter<?>> opening = receiver.parameters().list();
        return Stream.of(
                        opening.stream().filter(Parameter::isOperand),
                        own.list().stream(),
                        opening.stream().filter(one -> !one.isOperand() && !isOwnToo(one)))
                .flatMap(part -> part)
                .filter(parameter -> parameter.isIn(form))
                .toList();
    }

    /** The receiver holds copies, so a shared option such as that of threads is known by its name and kind. */
    private boolean isOwnToo(Parameter<?> option) {
        return own.list().stream()
                .anyMatch(one -> one.name().equals(option.name()) && one.kind().equals(option.kind()));
    }

    @Override
    public Page page() {
        String head = readsArguments ? "" : Signatures.of(this);
        String rows = columns.isEmpty() ? "" : "Its table has the columns " + String.join(", ", columns) + ".\n";
        return new Page(titles, group, head + rows + details);
    }

    /** For a script. A function has no receiver. */
    public @Nullable Object call(@Nullable Object self, Given given) {
        return work.run(receiver.type().cast(receiver.isNone() ? Receiver.None.NONE : requireNonNull(self)), given);
    }

    public void runCommand(Given given) {
        if (streams && !given.hasOutputFile()) {
            given.expectPrinting();
        }
        try {
            commandWork.accept(requireNonNull(receiver.opener()).apply(given), given);
        } finally {
            given.end();
        }
    }
}
