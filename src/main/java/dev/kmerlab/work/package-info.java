/** Running work on many threads within a memory budget: workers, ordering, spilling and scratch folders. */
@NullMarked
package dev.kmerlab.work;

import org.jspecify.annotations.NullMarked;
