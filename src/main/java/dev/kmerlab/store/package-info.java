/** The format of a collection: writing, mapping and verifying. */
@NullMarked
package dev.kmerlab.store;

import org.jspecify.annotations.NullMarked;
