/** The blocks of format 2: records sorted by the key of their minimizer. */
@NullMarked
package dev.kmerlab.store.minimizer;

import org.jspecify.annotations.NullMarked;
