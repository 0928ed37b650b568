package dev.kmerlab.declared;

import dev.kmerlab.operation.Declaration;
import java.util.List;

/** The pairs of k-mers that tell a genome's ploidy. */
final class Smudging {
    static final List<Declaration> ALL = List.of();

    private Smudging() {}
}
