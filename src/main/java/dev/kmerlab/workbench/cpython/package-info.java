/** What the Python 3 package in {@code src/python} needs of the JVM beyond the API and the declarations. */
@NullMarked
package dev.kmerlab.workbench.cpython;

import org.jspecify.annotations.NullMarked;
