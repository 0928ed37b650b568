/** What script functions are made with: pages of help, and the reading of arguments and command lines. */
@NullMarked
package dev.kmerlab.workbench.script;

import org.jspecify.annotations.NullMarked;
