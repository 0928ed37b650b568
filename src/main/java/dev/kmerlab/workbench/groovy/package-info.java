/** The Groovy session, and the operators that Groovy adds to the handles. */
@NullMarked
package dev.kmerlab.workbench.groovy;

import org.jspecify.annotations.NullMarked;
