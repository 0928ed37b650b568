/** The frame that every binary file has: writing it, mapping it, and telling of damage. */
@NullMarked
package dev.kmerlab.store.frame;

import org.jspecify.annotations.NullMarked;
