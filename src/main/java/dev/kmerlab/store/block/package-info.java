/** What the layouts have in common: blocks that cover ranges of places, and the interface to them. */
@NullMarked
package dev.kmerlab.store.block;

import org.jspecify.annotations.NullMarked;
