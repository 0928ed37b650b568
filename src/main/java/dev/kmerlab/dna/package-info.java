/** Bases, k-mers, minimizers, super-k-mers and entropy. A k-mer here is a right-aligned {@code long}. */
@NullMarked
package dev.kmerlab.dna;

import org.jspecify.annotations.NullMarked;
