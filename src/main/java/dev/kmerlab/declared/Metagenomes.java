package dev.kmerlab.declared;

import dev.kmerlab.operation.Declaration;
import java.util.List;

/** What a metagenome holds, and where each read is from. */
final class Metagenomes {
    static final List<Declaration> ALL = List.of();

    private Metagenomes() {}
}
