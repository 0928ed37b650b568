package dev.kmerlab.store.block;

import dev.kmerlab.store.frame.FramedFile;
import dev.kmerlab.value.KmerlabException;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A mapped block whose checksum has been checked. In every layout it starts with two u16: the numbers of its k-mers and
 * of the paths that they lie in. Immutable.
 */
public abstract class Block {
    private final FramedFile file;
    private final int section;

    protected Block(FramedFile file, int section, int headerBytes) {
        this.file = file;
        this.section = section;
        file.check(section);
        if (file.length(section) < headerBytes) {
            throw file.damaged(section, "has no header");
        }
    }

    /** Its stored paths, which may be decoded when they are asked for. */
    public abstract List<StoredPath> paths();

    /** Gives each of its k-mers' counts, checks what lookups do not, and returns its totals. */
    public abstract Totals audit(LongConsumer counts);

    /** Checks the checksum again, as everything that reads a whole block does. */
    public final void check() {
        file.check(section);
    }

    /** Throws a wrong checksum instead, if the block has changed since it was checked: that is then the cause. */
    public final KmerlabException damaged(String what) {
        check();
        return file.damaged(section, what);
    }
}
