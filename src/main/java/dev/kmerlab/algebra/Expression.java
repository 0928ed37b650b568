package dev.kmerlab.algebra;

import dev.kmerlab.dna.MinimizerScheme;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.UsageException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

/** A set of k-mers with counts, described but not computed. */
public sealed interface Expression {
    int k();

    List<Expression> operands();

    /** Whether its k-mers are as they were read, and not canonical. All its collections agree in this. */
    default boolean stranded() {
        return firstScheme().stranded();
    }

    /** Whether its k-mers are those of sequences with their homopolymers compressed. They agree in this too. */
    default boolean compressed() {
        return firstScheme().compressed();
    }

    private MinimizerScheme firstScheme() {
        Expression first = this;
        while (!first.operands().isEmpty()) {
            first = first.operands().getFirst();
        }
        return ((Leaf) first).collection.scheme();
    }

    /** Refuses another expression that cannot be combined with this one, by their names. */
    default void requireLike(String name, Expression other, String otherName) {
        if (k() != other.k()) {
            throw new KmerlabException("collections with different k cannot be combined: " + name + " has k = " + k()
                    + " and " + otherName + " has k = " + other.k());
        } else if (compressed() != other.compressed()) {
            throw new KmerlabException("homopolymer-compressed and plain k-mers cannot be combined: "
                    + (compressed() ? name : otherName) + " is compressed and " + (compressed() ? otherName : name)
                    + " is not");
        } else if (stranded() != other.stranded()) {
            throw new KmerlabException(
                    "stranded and canonical k-mers cannot be combined: " + (stranded() ? name : otherName)
                            + " is stranded and " + (stranded() ? otherName : name) + " is not");
        }
    }

    /** The sum of its collections' sizes, which its own cannot pass. */
    default long sizeBound() {
        return collections().stream()
                .mapToLong(collection -> collection.metadata().totals().distinct())
                .sum();
    }

    /** The collections that it reads, each once. */
    default List<StoredCollection> collections() {
        Set<StoredCollection> found = new LinkedHashSet<>();
        Set<Expression> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Expression> left = new ArrayDeque<>(List.of(this)); !left.isEmpty(); ) {
            Expression next = left.removeFirst();
            if (next instanceof Leaf(StoredCollection collection)) {
                found.add(collection);
            } else if (seen.add(next)) {
                left.addAll(next.operands());
            }
        }
        return List.copyOf(found);
    }

    /** One that is computed from a single operand. */
    sealed interface OfOne extends Expression {
        Expression operand();

        @Override
        default int k() {
            return operand().k();
        }

        @Override
        default List<Expression> operands() {
            return List.of(operand());
        }
    }

    record Leaf(StoredCollection collection) implements Expression {
        @Override
        public int k() {
            return collection.k();
        }

        @Override
        public List<Expression> operands() {
            return List.of();
        }
    }

    /** The k-mers whose counts are within inclusive bounds. */
    record Counted(Expression operand, long least, long most) implements OfOne {
        public Counted {
            if (least < 0 || most < least) {
                throw new UsageException("no count is from " + least + " to " + most);
            }
        }
    }

    /**
     * A collection's k-mers with other counts, and without those that get 0.
     *
     * @param functions one from the old counts to the new for each thread
     */
    record Recounted(Leaf operand, Supplier<LongUnaryOperator> functions) implements OfOne {}

    record Where(Expression operand, Condition condition) implements OfOne {}

    /** The k-mers that pass a user's test, which any thread may call. */
    record Tested(Expression operand, Test test) implements OfOne {
        /** It gets a k-mer as users see it. */
        public interface Test {
            boolean passes(PackedKmer kmer, long count);
        }
    }

    /** The operands must have the same k. */
    record Combined(int k, SetOperation operation, List<Expression> operands) implements Expression {
        /** A chain such as {@code a | b | c} becomes one operation where that means the same. */
        public static Combined of(SetOperation operation, List<Expression> operands) {
            List<Expression> flat = new ArrayList<>(operands);
            if (flat.getFirst() instanceof Combined first && first.operation.equals(operation) && operation.chains()) {
                flat.removeFirst();
                flat.addAll(0, first.operands);
            }
            return new Combined(flat.getFirst().k(), operation, List.copyOf(flat));
        }
    }
}
