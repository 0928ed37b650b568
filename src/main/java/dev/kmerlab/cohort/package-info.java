/** Many samples in one index: the classes of samples that hold its k-mers, and what follows from them. */
@NullMarked
package dev.kmerlab.cohort;

import org.jspecify.annotations.NullMarked;
