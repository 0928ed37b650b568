package dev.kmerlab.declared;

import dev.kmerlab.operation.Declaration;
import java.util.List;

/** The alleles that samples have. */
final class Genotyping {
    static final List<Declaration> ALL = List.of();

    private Genotyping() {}
}
