package dev.kmerlab;

import java.util.List;
import java.util.OptionalLong;

/** The assemblies to judge against some reads, and how. Immutable: each method returns new options. */
public final class AssessOptions {
    /** Each is a {@link KmerCollection}, or the name of a file or folder. */
    private final List<?> assemblies;

    private final OptionalLong threshold;

    private AssessOptions(List<?> assemblies, OptionalLong solid) {
        this.assemblies = assemblies;
        threshold = solid;
    }

    /** One assembly, or up to eight haplotypes: each a file of sequences, or the folder of a collection of it. */
    public static AssessOptions of(String... assemblies) {
        return new AssessOptions(List.of(assemblies), OptionalLong.empty());
    }

    /** Collections of every k-mer with its count. They have no sequences, and so give no positions. */
    public static AssessOptions of(KmerCollection... assemblies) {
        return new AssessOptions(List.of(assemblies), OptionalLong.empty());
    }

    /** The least count of a solid k-mer of the reads; by default, that of {@link GenomeModel#solid()}. */
    public AssessOptions solid(long from) {
        return new AssessOptions(assemblies, OptionalLong.of(from));
    }

    List<?> assemblies() {
        return assemblies.stream()
                .map(one -> one instanceof KmerCollection collection ? collection.namedSet() : one)
                .toList();
    }

    OptionalLong threshold() {
        return threshold;
    }
}
