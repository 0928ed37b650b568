/** The Python session, on Jython. */
@NullMarked
package dev.kmerlab.workbench.python;

import org.jspecify.annotations.NullMarked;
