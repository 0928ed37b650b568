/**
 * The public Java API. Start at {@link dev.kmerlab.Kmerlab}. Later releases may add enum constants and kinds of
 * {@link dev.kmerlab.KmerSet}, so a switch over either needs a default.
 */
@NullMarked
package dev.kmerlab;

import org.jspecify.annotations.NullMarked;
