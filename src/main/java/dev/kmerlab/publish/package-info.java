/** Giving a new folder its name whole or not at all, and keeping temporary ones. */
@NullMarked
package dev.kmerlab.publish;

import org.jspecify.annotations.NullMarked;
