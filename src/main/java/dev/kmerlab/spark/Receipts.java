package dev.kmerlab.spark;

import dev.kmerlab.cluster.Receipt;
import dev.kmerlab.cluster.Submission;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;

/** The driver's side of a {@link Receipt}. */
final class Receipts {
    private Receipts() {}

    static void give(Receipt receipt, String output, HadoopFiles files) {
        if (Submission.isHeard()) {
            System.err.println(receipt.line());
        } else {
            files.folder(parentOf(output)).create(receipt.fileName()).finish();
        }
    }

    /** Needs Spark's settings, and no context. */
    static void fetch(Receipt receipt, String output) {
        HadoopFiles files = new HadoopFiles(SparkHadoopUtil.get().newConfiguration(new SparkConf()));
        Path file = new Path(parentOf(output), receipt.fileName());
        if (files.with(file, system -> system.exists(file) && system.delete(file, false))) {
            System.err.println(receipt.line());
        }
    }

    /** The URI of a local folder ends in a slash, which Hadoop drops only from a name. */
    private static Path parentOf(String output) {
        return new Path(HadoopFiles.path(output).toString()).getParent();
    }
}
