/** Files as users bring and want them: FASTA, FASTQ, KFF, lists and compression. */
@NullMarked
package dev.kmerlab.io;

import org.jspecify.annotations.NullMarked;
