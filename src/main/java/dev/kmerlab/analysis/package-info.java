/** Analyses that take numbers and give numbers. */
@NullMarked
package dev.kmerlab.analysis;

import org.jspecify.annotations.NullMarked;
