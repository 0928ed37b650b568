package dev.kmerlab.value;

/** How a set operation makes one count from those of the operands that hold a k-mer. */
public enum CountRule {
    SUM,
    MIN,
    MAX,
    /** That of the first operand that holds it. */
    LEFT,
    /** That of the last operand that holds it. */
    RIGHT,
    /** The number of operands that hold it. */
    OPERANDS,
    /** For a difference: the first operand's count less the others', kept where that is positive. */
    DIFF;

    public static CountRule of(String name) {
        return Choices.parse(values(), "a count rule", name);
    }

    @Override
    public String toString() {
        return Choices.name(this);
    }
}
