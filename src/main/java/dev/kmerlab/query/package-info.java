/** Lookups of k-mers, alone, in batches and along sequences, and the screening and filtering of reads. */
@NullMarked
package dev.kmerlab.query;

import org.jspecify.annotations.NullMarked;
