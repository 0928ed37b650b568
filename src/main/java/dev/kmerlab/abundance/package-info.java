/** What a metagenome holds: which of a cohort's samples, how like them, and how deeply read. */
@NullMarked
package dev.kmerlab.abundance;

import org.jspecify.annotations.NullMarked;
