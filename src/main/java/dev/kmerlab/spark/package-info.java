/** Builds and set operations as Spark jobs. Only {@link dev.kmerlab.spark.SparkMain} is public API. */
@NullMarked
package dev.kmerlab.spark;

import org.jspecify.annotations.NullMarked;
