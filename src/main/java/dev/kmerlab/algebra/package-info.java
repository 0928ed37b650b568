/** Set expressions over collections, and the passes that evaluate them one key range at a time. */
@NullMarked
package dev.kmerlab.algebra;

import org.jspecify.annotations.NullMarked;
