/**
 * The functions and methods of scripts with their pages of help, in a class for each topic. {@code help.Catalogue} finds
 * every public class here, so a new one is listed nowhere.
 */
@NullMarked
package dev.kmerlab.workbench.topics;

import org.jspecify.annotations.NullMarked;
