package dev.kmerlab.algebra;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kmerlab.store.Spectrum;
import dev.kmerlab.store.StoredCollection;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A set as its user knows it: the expression, what messages call it, and the resources for work on it. What a pass
 * finds of its size and histogram is remembered. Thread-safe.
 */
public final class NamedSet {
    private static final int MAX_NAME = 60;

    private final Expression expression;
    private final String name;
    private final @Nullable Path origin;
    private final @Nullable Resources chosenResources;
    private volatile @Nullable Spectrum remembered;
    private volatile long knownSize = -1;

    private NamedSet(Expression expression, String name, @Nullable Path origin, @Nullable Resources resources) {
        this.expression = expression;
        this.name = name;
        this.origin = origin;
        chosenResources = resources;
    }

    public static NamedSet of(StoredCollection stored) {
        return of(stored, stored.path());
    }

    /** A collection that is named after another file or folder than its own, or after none. */
    public static NamedSet of(StoredCollection stored, @Nullable Path origin) {
        return new NamedSet(new Expression.Leaf(stored), stored.name(), origin, null);
    }

    /**
     * A computed set.
     *
     * @param resources null for the defaults
     * @param size its size, or -1 if that is not known
     */
    public static NamedSet of(Expression expression, String name, @Nullable Resources resources, long size) {
        NamedSet set = new NamedSet(expression, name, null, resources);
        set.knownSize = size;
        return set;
    }

    public NamedSet named(String other) {
        return new NamedSet(expression, requireNonNull(other), null, chosenResources);
    }

    public NamedSet using(Resources resources) {
        return new NamedSet(expression, name, origin, requireNonNull(resources));
    }

    /** The k-mers whose count is within inclusive bounds. */
    public NamedSet whereCount(long least, long most) {
        String bounds = least + ".." + (most == Long.MAX_VALUE ? "" : most);
        return derived(new Expression.Counted(expression, least, most), name + "[count " + bounds + "]");
    }

    public NamedSet where(Condition condition, String description) {
        return derived(new Expression.Where(expression, condition), name + "[" + description + "]");
    }

    public NamedSet passing(Expression.Tested.Test test) {
        return derived(new Expression.Tested(expression, test), name + "[test]");
    }

    public Expression expression() {
        return expression;
    }

    public String name() {
        return name;
    }

    /** The file or folder that it is named after, if any. */
    public @Nullable Path origin() {
        return origin;
    }

    public int k() {
        return expression.k();
    }

    public boolean stranded() {
        return expression.stranded();
    }

    /** Whether it is one stored collection, and not computed from any. */
    public boolean isCollection() {
        return expression instanceof Expression.Leaf;
    }

    /** Only for a set that {@link #isCollection}. */
    public StoredCollection collection() {
        return ((Expression.Leaf) expression).collection();
    }

    public Resources resources() {
        return requireNonNullElse(chosenResources, Resources.defaults());
    }

    public Monitor monitor() {
        return resources().monitor();
    }

    public Job job() {
        return Job.of(resources());
    }

    public void requireOpen() {
        expression.collections().forEach(StoredCollection::requireOpen);
    }

    /** The number of distinct k-mers. */
    public long size() {
        requireOpen();
        if (isCollection()) {
            return collection().metadata().totals().distinct();
        } else if (knownSize < 0) {
            knownSize = Listing.size(expression, job());
        }
        return knownSize;
    }

    /** The size of a computed set, or -1 if that would take a pass. */
    public long knownSize() {
        return knownSize;
    }

    /** The sum of the counts. */
    public long total() {
        requireOpen();
        return isCollection()
                ? collection().metadata().totals().total()
                : histogram().total();
    }

    /** How many of its k-mers have each count. */
    public Spectrum histogram() {
        requireOpen();
        if (isCollection()) {
            return collection().spectrum().keptBy(collection().recipe());
        }
        Spectrum histogram = remembered;
        if (histogram == null) {
            histogram = Listing.histogram(expression, job());
            remembered = histogram;
            knownSize = histogram.distinct();
        }
        return histogram;
    }

    /** The histogram before any count filter of a build. A computed set has no such filter. */
    public Spectrum spectrum() {
        return isCollection() ? collection().spectrum() : histogram();
    }

    /** A set that is computed from this one, and has its resources. A long name loses its middle. */
    NamedSet derived(Expression result, String fullName) {
        int half = MAX_NAME / 2;
        String shortened = fullName.length() <= MAX_NAME
                ? fullName
                : fullName.substring(0, half) + "..." + fullName.substring(fullName.length() - half);
        return new NamedSet(result, shortened, null, chosenResources);
    }
}
