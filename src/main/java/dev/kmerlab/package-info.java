/** The public Java API. Start at {@link dev.kmerlab.Kmerlab}. */
@NullMarked
package dev.kmerlab;

import org.jspecify.annotations.NullMarked;
