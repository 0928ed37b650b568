/** What Tab offers. */
@NullMarked
package dev.kmerlab.workbench.complete;

import org.jspecify.annotations.NullMarked;
