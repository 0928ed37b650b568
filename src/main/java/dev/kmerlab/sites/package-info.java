/** K-mers that differ only in the middle: the SNPs between a cohort's samples, and the smudges of one genome's reads. */
@NullMarked
package dev.kmerlab.sites;

import org.jspecify.annotations.NullMarked;
