/** From sequences to a collection: scatter by route, dereplicate, count, and hand the k-mers to the store. */
@NullMarked
package dev.kmerlab.count;

import org.jspecify.annotations.NullMarked;
