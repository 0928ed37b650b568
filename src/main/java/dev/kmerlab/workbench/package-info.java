/** What the REPL, scripts and notebooks share: a session for each language, help, and the display of results. */
@NullMarked
package dev.kmerlab.workbench;

import org.jspecify.annotations.NullMarked;
