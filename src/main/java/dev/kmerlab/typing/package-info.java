/** The alleles that the samples of a cohort have: resistance genes, and sequence types. */
@NullMarked
package dev.kmerlab.typing;

import org.jspecify.annotations.NullMarked;
