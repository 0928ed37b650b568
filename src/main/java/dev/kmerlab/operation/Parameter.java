package dev.kmerlab.operation;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An operand or an option, with its type, its default and the one sentence that describes it. The option {@code minFraction}
 * is {@code --min-fraction} in a command. Immutable: each method that sets something returns a copy, which stands for the
 * same parameter in a {@link Given}.
 */
public final class Parameter<T> implements Parameters {
    /** For {@link #times}. */
    public static final int MANY = Integer.MAX_VALUE;

    private final String name;
    private final Kind<T> kind;
    private final boolean isOperand;

    // Set only on a new copy.
    private String sentence;
    private String flags = "";
    private String noun = "";
    private String negation = "";
    private String usually = "";
    private @Nullable T usual;
    private int least;
    private int most = 1;
    private boolean inOrderToo;
    private boolean isListed = true;
    private Set<Form> forms = EnumSet.allOf(Form.class);

    private Parameter(String name, Kind<T> kind, boolean isOperand, String sentence) {
        this.name = name;
        this.kind = kind;
        this.isOperand = isOperand;
        this.sentence = sentence;
    }

    /** The sentence has no capital and no full stop, since help pages place it in their own ways. */
    public static <T> Parameter<T> option(String name, Kind<T> kind, String sentence) {
        return new Parameter<>(name, kind, false, sentence);
    }

    public static Parameter<Boolean> flag(String name, String sentence) {
        return option(name, Kind.FLAG, sentence);
    }

    /** A value that is needed, and is given by its place. The noun names it in errors, after "one" or "a". */
    public static <T> Parameter<T> operand(String label, Kind<T> kind, String noun, String sentence) {
        return new Parameter<>(label, kind, true, sentence).with(copy -> {
            copy.noun = noun;
            copy.least = 1;
        });
    }

    /** A user's closure or lambda, which a script gives as its last argument. */
    public static Parameter<Callback> function(String label, String noun) {
        return operand(label, Kind.FUNCTION, noun, "").only(Form.SCRIPT);
    }

    /** The value that {@link Given#get} gives when the user gave none. */
    public Parameter<T> orElse(T value) {
        return with(copy -> {
            copy.usual = value;
            copy.usually = value instanceof Double real && real % 1 == 0 ? "" + real.longValue() : value.toString();
        });
    }

    /** For the help, where the work chooses the default. */
    public Parameter<T> usually(String what) {
        return with(copy -> copy.usually = what);
    }

    public Parameter<T> times(int atLeast, int atMost) {
        return with(copy -> {
            copy.least = atLeast;
            copy.most = atMost;
        });
    }

    /** Other flags than the name gives, such as {@code -o --output}. */
    public Parameter<T> spelt(String names) {
        return with(copy -> copy.flags = names);
    }

    /** Another sentence, for an operation in which it means something more particular. */
    public Parameter<T> saying(String other) {
        return with(copy -> copy.sentence = other);
    }

    /** Gives a flag the opposite {@code --no-NAME} in commands, where a script says false. */
    public Parameter<T> negated(String what) {
        return with(copy -> copy.negation = what);
    }

    /** Lets a script give this option by its place too, after the operands, as Java takes it. */
    public Parameter<T> inOrderToo() {
        return with(copy -> copy.inOrderToo = true);
    }

    @Override
    public Parameter<T> only(Form form) {
        return with(copy -> copy.forms = forms.contains(form) ? Set.of(form) : Set.of());
    }

    @Override
    public Parameter<T> unlisted() {
        return with(copy -> copy.isListed = false);
    }

    /** Ties it to the method that sets it in some immutable options. */
    public <S> Settings<S> sets(BiFunction<S, T, S> setter) {
        return new Settings<>(
                list(),
                (options, given) -> given.optional(this)
                        .map(value -> setter.apply(options, value))
                        .orElse(options));
    }

    @Override
    public List<Parameter<?>> list() {
        return List.of(this);
    }

    /** The keyword of an option, or the label of an operand. */
    public String name() {
        return name;
    }

    public Kind<T> kind() {
        return kind;
    }

    public boolean isOperand() {
        return isOperand;
    }

    public boolean isFunction() {
        return kind.equals(Kind.FUNCTION);
    }

    public boolean isListed() {
        return isListed;
    }

    public boolean isInOrder() {
        return isOperand || inOrderToo;
    }

    public int least() {
        return least;
    }

    public int most() {
        return most;
    }

    public String noun() {
        return noun;
    }

    public String sentence() {
        return sentence;
    }

    /** The sentence of {@code --no-NAME}, or empty. */
    public String negation() {
        return negation;
    }

    /** The default as help shows it, or empty. */
    public String usually() {
        return usually;
    }

    /** An option's flags, with a space between. */
    public String flags() {
        if (!flags.isEmpty()) {
            return flags;
        }
        StringBuilder text = new StringBuilder(name.length() == 1 ? "-" : "--");
        name.chars()
                .forEach(letter ->
                        text.append(Character.isUpperCase(letter) ? "-" : "").append((char) letter));
        return text.toString().toLowerCase(Locale.ROOT);
    }

    /** What a user of a form calls it. */
    public String spelling(Form form) {
        return isOperand || form == Form.SCRIPT ? name : flags().split(" ", 2)[0];
    }

    public boolean isIn(Form form) {
        return forms.contains(form);
    }

    Optional<T> usual() {
        return Optional.ofNullable(usual);
    }

    private Parameter<T> with(Consumer<Parameter<T>> change) {
        Parameter<T> copy = new Parameter<>(name, kind, isOperand, sentence);
        copy.flags = flags;
        copy.noun = noun;
        copy.negation = negation;
        copy.usually = usually;
        copy.usual = usual;
        copy.least = least;
        copy.most = most;
        copy.inOrderToo = inOrderToo;
        copy.isListed = isListed;
        copy.forms = forms;
        change.accept(copy);
        return copy;
    }
}
