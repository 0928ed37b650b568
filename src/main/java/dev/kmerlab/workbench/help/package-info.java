/** The pages of help, and what scripts can call. */
@NullMarked
package dev.kmerlab.workbench.help;

import org.jspecify.annotations.NullMarked;
