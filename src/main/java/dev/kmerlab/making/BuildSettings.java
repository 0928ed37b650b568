package dev.kmerlab.making;

import dev.kmerlab.cohort.SampleOptions;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.publish.Target;
import dev.kmerlab.value.Evidence;
import dev.kmerlab.value.Index;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the user has said of a build. The fields are set only on a new copy, by {@link #with}. */
public final class BuildSettings {
    public OptionalInt k = OptionalInt.empty();
    public OptionalInt m = OptionalInt.empty();
    public OptionalInt p = OptionalInt.empty();
    public OptionalInt fingerprintBits = OptionalInt.empty();
    public OptionalInt entropyWordSize = OptionalInt.empty();
    public OptionalDouble entropy = OptionalDouble.empty();
    public OptionalLong minCount = OptionalLong.empty();
    public boolean autoMinCount;
    public long maxCount = Long.MAX_VALUE;

    public @Nullable Mode mode;

    public Evidence evidence = Evidence.EXACT;

    public @Nullable Index index;

    public @Nullable Boolean stranded;

    public @Nullable Boolean compress;
    public boolean keepSuperKmers;
    public boolean overwrite;

    public @Nullable Path to;

    public InputOptions reading = InputOptions.NONE;
    public SampleOptions samples = SampleOptions.NONE;

    public UnaryOperator<Resources> resources = UnaryOperator.identity();

    public BuildSettings with(Consumer<BuildSettings> change) {
        BuildSettings copy = new BuildSettings();
        copy.k = k;
        copy.m = m;
        copy.p = p;
        copy.fingerprintBits = fingerprintBits;
        copy.entropyWordSize = entropyWordSize;
        copy.entropy = entropy;
        copy.minCount = minCount;
        copy.autoMinCount = autoMinCount;
        copy.maxCount = maxCount;
        copy.mode = mode;
        copy.evidence = evidence;
        copy.index = index;
        copy.stranded = stranded;
        copy.compress = compress;
        copy.keepSuperKmers = keepSuperKmers;
        copy.overwrite = overwrite;
        copy.to = to;
        copy.reading = reading;
        copy.samples = samples;
        copy.resources = resources;
        change.accept(copy);
        return copy;
    }

    /** With a least count, or if that is empty an automatic one. */
    public BuildSettings withMinCount(OptionalLong least) {
        return with(copy -> {
            copy.minCount = least;
            copy.autoMinCount = least.isEmpty();
        });
    }

    /** The least count that was asked for, which is empty if it is automatic, or else another. */
    OptionalLong minCountOr(OptionalLong usual) {
        return autoMinCount || minCount.isPresent() ? minCount : usual;
    }

    public Resources resourcesOver(Resources base) {
        return resources.apply(base);
    }

    Target target(Resources base) {
        return new Target(to, overwrite, resourcesOver(base), List.of());
    }
}
