package dev.kmerlab.spark;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;

/**
 * Local folders under {@code stalling:}. The first attempt at a collection's second partition writes rubbish, makes the
 * file {@code stalled} beside the collection, and hangs until Spark kills its task; even then it writes once more. In a
 * folder named {@code cancelled}, every attempt does.
 */
final class StallingFileSystem extends RawLocalFileSystem {
    static final String SETTING = "spark.hadoop.fs.stalling.impl";

    private static final long PAUSE_NANOS = 200_000_000;

    @Override
    public URI getUri() {
        return URI.create("stalling:///");
    }

    @Override
    public FSDataOutputStream create(Path file, boolean overwrite) throws IOException {
        FSDataOutputStream out = super.create(file, overwrite);
        if (!file.getName().equals("partition-00001.bin")) {
            return out;
        }
        File folder = pathToFile(file.getParent().getParent().getParent());
        if (!new File(folder, "stalled").createNewFile() && !folder.getName().equals("cancelled")) {
            return out;
        }
        try (out) {
            out.writeUTF("half a file");
        }
        while (!TaskContext.get().isInterrupted()) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        LockSupport.parkNanos(PAUSE_NANOS);
        super.create(file.suffix(".late"), true).close();
        throw new InterruptedIOException("killed");
    }
}
