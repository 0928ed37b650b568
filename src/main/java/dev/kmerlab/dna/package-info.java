/** Bases, k-mers, minimizers, the records that are anchored at them, and entropy. */
@NullMarked
package dev.kmerlab.dna;

import org.jspecify.annotations.NullMarked;
