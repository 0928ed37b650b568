/** Figures, and how they are drawn in text and as images. */
@NullMarked
package dev.kmerlab.plot;

import org.jspecify.annotations.NullMarked;
