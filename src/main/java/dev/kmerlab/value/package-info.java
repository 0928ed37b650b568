/** The value types that the public API shares with the engine beneath it. Public API. */
@NullMarked
package dev.kmerlab.value;

import org.jspecify.annotations.NullMarked;
