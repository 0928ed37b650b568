/**
 * The Jupyter kernel. It takes the sockets, signing and message types of jjava-jupyter, but not its loops and handlers,
 * which stop for good at one badly signed message and depart from the messaging specification.
 */
@NullMarked
package dev.kmerlab.jupyter;

import org.jspecify.annotations.NullMarked;
