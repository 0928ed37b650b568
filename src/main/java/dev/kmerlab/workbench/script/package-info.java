/** The functions and methods of scripts, and the reading of their arguments. */
@NullMarked
package dev.kmerlab.workbench.script;

import org.jspecify.annotations.NullMarked;
