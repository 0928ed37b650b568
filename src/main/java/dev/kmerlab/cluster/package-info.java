/** Hands work to Spark without depending on it. */
@NullMarked
package dev.kmerlab.cluster;

import org.jspecify.annotations.NullMarked;
