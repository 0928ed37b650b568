/** Compact structures that are read in place from mapped files: packed integers, rank, a minimal perfect hash. */
@NullMarked
package dev.kmerlab.bits;

import org.jspecify.annotations.NullMarked;
