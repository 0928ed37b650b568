/** The command line. */
@NullMarked
package dev.kmerlab.cli;

import org.jspecify.annotations.NullMarked;
