/** Shows values and progress, and saves tables. */
@NullMarked
package dev.kmerlab.workbench.display;

import org.jspecify.annotations.NullMarked;
