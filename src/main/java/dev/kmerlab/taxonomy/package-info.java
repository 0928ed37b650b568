/** The taxa of a cohort's samples, and the taxon of each read. */
@NullMarked
package dev.kmerlab.taxonomy;

import org.jspecify.annotations.NullMarked;
