package dev.kmerlab.operation;

import org.jspecify.annotations.Nullable;

/**
 * A user's closure or lambda. Each language wraps its own once, so an operation that takes a {@link Parameter#function} needs
 * no code in any of them. A {@code Kmer} among the arguments reaches the user as text. It may be called on any thread.
 */
public interface Callback {
    /** Whether it asks for two arguments, for an operation that can do with one. */
    boolean takesTwo();

    /** Whether its result is true by the rules of its language. */
    boolean test(Object... arguments);

    /** Its result as something that Java can compare, and a table can hold. */
    @Nullable
    Object value(Object... arguments);

    /** Its result untouched, only to be handed back to the script. */
    @Nullable
    Object result(Object... arguments);
}
