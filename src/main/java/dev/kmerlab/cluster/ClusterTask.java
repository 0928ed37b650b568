package dev.kmerlab.cluster;

import dev.kmerlab.value.Monitor;
import java.util.List;

/**
 * What any work on a cluster reads and writes.
 *
 * @param master Spark's master URL, or empty for the one that the driver was given
 */
public record ClusterTask(String master, List<String> inputs, String output, boolean overwrite, Monitor monitor) {}
