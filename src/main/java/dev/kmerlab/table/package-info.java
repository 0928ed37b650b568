/** Tables: making them from results, and reading and writing them as text. */
@NullMarked
package dev.kmerlab.table;

import org.jspecify.annotations.NullMarked;
