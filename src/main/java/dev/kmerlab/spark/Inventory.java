package dev.kmerlab.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kmerlab.store.Metadata;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Enough of a folder to tell a whole copy of a collection from a part of one, and from another collection.
 *
 * @param sizes of each entry, by name
 * @param metadata the text, which has every file's checksum; empty if there is none
 */
record Inventory(Map<String, Long> sizes, String metadata) {
    private static final int MAX_METADATA_BYTES = 4 << 20;

    /** A folder that is not there counts as empty. */
    static Inventory of(Path folder, HadoopFiles files) {
        return files.with(folder, system -> {
            Map<String, Long> sizes = new HashMap<>();
            for (FileStatus entry : system.exists(folder) ? system.listStatus(folder) : new FileStatus[0]) {
                sizes.put(entry.getPath().getName(), entry.getLen());
            }
            if (!sizes.containsKey(Metadata.FILE)) {
                return new Inventory(sizes, "");
            }
            try (InputStream in = system.open(new Path(folder, Metadata.FILE))) {
                return new Inventory(sizes, new String(in.readNBytes(MAX_METADATA_BYTES), ISO_8859_1));
            }
        });
    }

    /** Whether copying the other, or deleting it, could have stopped at this. */
    boolean isPartOf(Inventory whole) {
        return whole.metadata.startsWith(metadata)
                && sizes.entrySet().stream()
                        .allMatch(file -> file.getValue() <= whole.sizes.getOrDefault(file.getKey(), -1L));
    }
}
