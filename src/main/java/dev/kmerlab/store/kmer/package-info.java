/** The blocks of format 1: a perfect hash of the k-mers, with unitigs or fingerprints as evidence. */
@NullMarked
package dev.kmerlab.store.kmer;

import org.jspecify.annotations.NullMarked;
