package dev.kmerlab.declared;

import dev.kmerlab.operation.Declaration;
import java.util.List;

/** SNPs between samples, their clusters and trees. */
final class Outbreaks {
    static final List<Declaration> ALL = List.of();

    private Outbreaks() {}
}
