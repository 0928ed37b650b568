package dev.kmerlab.algebra;

import dev.kmerlab.store.StoredCollection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A set of k-mers with counts, described but not computed. */
public sealed interface Expression {
    int k();

    List<Expression> operands();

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

    record Where(Expression operand, Condition condition) implements Expression {
        @Override
        public int k() {
            return operand.k();
        }

        @Override
        public List<Expression> operands() {
            return List.of(operand);
        }
    }

    /** The operands must have the same k. */
    record Combined(int k, Operation operation, List<Expression> operands) implements Expression {
        /** A chain such as {@code a | b | c} becomes one operation where that means the same. */
        public static Combined of(Operation operation, List<Expression> operands) {
            List<Expression> flat = new ArrayList<>(operands);
            if (flat.getFirst() instanceof Combined first && first.operation.equals(operation) && operation.chains()) {
                flat.removeFirst();
                flat.addAll(0, first.operands);
            }
            return new Combined(flat.getFirst().k(), operation, List.copyOf(flat));
        }
    }
}
