/** What can be known of code without starting its language: tokens, and names that are nearly right. */
@NullMarked
package dev.kmerlab.workbench.code;

import org.jspecify.annotations.NullMarked;
