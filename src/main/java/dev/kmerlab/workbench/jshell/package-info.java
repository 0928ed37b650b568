/** The Java session, on JShell. */
@NullMarked
package dev.kmerlab.workbench.jshell;

import org.jspecify.annotations.NullMarked;
