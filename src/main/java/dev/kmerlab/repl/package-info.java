/** The terminal front of every language. */
@NullMarked
package dev.kmerlab.repl;

import org.jspecify.annotations.NullMarked;
