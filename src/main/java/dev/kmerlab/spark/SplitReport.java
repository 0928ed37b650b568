package dev.kmerlab.spark;

import dev.kmerlab.count.InputShape;
import dev.kmerlab.value.KmerlabException.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * What a task found in its split. It goes through the shuffle with the k-mers, so Spark counts it exactly as often.
 *
 * @param failure what is wrong with the text, or empty
 * @param kind that of the failure, if there is one
 */
record SplitReport(Split split, InputShape read, List<String> warnings, String failure, Kind kind)
        implements Serializable {
    byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static SplitReport of(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (SplitReport) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
