/** Maximal unitigs of any set, and the links between them. */
@NullMarked
package dev.kmerlab.graph;

import org.jspecify.annotations.NullMarked;
