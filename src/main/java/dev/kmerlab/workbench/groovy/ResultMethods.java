package dev.kmerlab.workbench.groovy;

import com.google.common.collect.Iterables;
import dev.kmerlab.Cohort;
import dev.kmerlab.Sequence;
import dev.kmerlab.Sequences;
import dev.kmerlab.declared.Saving;
import dev.kmerlab.value.ColourSetRow;
import dev.kmerlab.value.UsageException;
import dev.kmerlab.workbench.script.Arguments;
import groovy.lang.Tuple;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Groovy makes of colour sets and of records: an extension module. */
public final class ResultMethods {
    private ResultMethods() {}

    public static Iterable<ColourSetPair> colourSets(Cohort self) {
        return Iterables.transform(self.colourSets(), ColourSetPair::new);
    }

    public static Sequence getAt(Sequences self, String id) {
        return self.get(id);
    }

    /** Groovy's own methods, such as {@code findAll}, give lists of records. */
    public static @Nullable Object save(List<?> self, Object... arguments) {
        if (!self.stream().allMatch(Sequence.class::isInstance)) {
            throw new UsageException(
                    "only a list of records from sequences can be saved; make a table of rows with table(...)");
        }
        return Arguments.call(Saving.SEQUENCES, Sequences.of(Iterables.filter(self, Sequence.class)), arguments);
    }

    /** A list of the holders and the number of k-mers, so that a closure can take those as two parameters. */
    public static final class ColourSetPair extends Tuple<Object> {
        private static final long serialVersionUID = 1L;

        private final transient ColourSetRow row;

        ColourSetPair(ColourSetRow row) {
            super(row.holders(), row.kmers());
            this.row = row;
        }

        public List<String> holders() {
            return row.holders();
        }

        public List<String> getHolders() {
            return holders();
        }

        public long kmers() {
            return row.kmers();
        }

        public long getKmers() {
            return kmers();
        }

        public long[] counts() {
            return row.counts();
        }

        public long[] getCounts() {
            return counts();
        }
    }
}
