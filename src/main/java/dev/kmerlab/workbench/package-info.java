/** What the REPL, scripts and notebooks share: the dialogue with a session, and its errors. */
@NullMarked
package dev.kmerlab.workbench;

import org.jspecify.annotations.NullMarked;
