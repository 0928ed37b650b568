package dev.kmerlab.cohort;

import dev.kmerlab.bits.Varints;
import dev.kmerlab.store.frame.Damage;
import dev.kmerlab.store.frame.FramedFile;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;

/**
 * A cohort's classes, numbered from 1. Each section of the file is a page of 64, the last perhaps of fewer. A class there
 * is two varints, its number of k-mers and of bytes, and then those bytes; see {@link ClassCode}. Thread-safe.
 */
public final class ClassStore {
    static final int PAGE_CLASSES = 64;

    private final FramedFile file;
    private final int samples;
    private final boolean withCounts;
    private final long kmers;
    private final long size;

    ClassStore(FramedFile file, int samples, boolean withCounts, long kmers) {
        this.kmers = kmers;
        this.file = file;
        this.samples = samples;
        this.withCounts = withCounts;
        long classes = 0;
        for (int page = 0; page < file.sections(); page++) {
            int items = file.items(page);
            if (items < (page < file.sections() - 1 ? PAGE_CLASSES : 1)
                    || items > PAGE_CLASSES
                    || file.length(page)
                            > (long) PAGE_CLASSES * (ClassCode.maxBytes(samples) + 2 * Varints.MAX_BYTES)) {
                throw file.damaged(page, "has an impossible entry in the index");
            }
            classes += items;
        }
        size = classes;
    }

    public long size() {
        return size;
    }

    int pages() {
        return file.sections();
    }

    public Reader reader() {
        return new Reader();
    }

    /** One thread's way in. A page is checked whenever it is taken up. */
    public final class Reader {
        private final Members members = new Members(samples);
        private final int[] starts = new int[PAGE_CLASSES + 1];
        private ByteBuffer bytes = ByteBuffer.allocate(0);
        private int page = -1;

        /** A class, in an object that the next call reuses. */
        public Members read(long number) {
            if (number < 1 || number > size) {
                throw Damage.in(file.path(), "a k-mer has the class " + number + ", which it lacks");
            }
            load((int) ((number - 1) / PAGE_CLASSES));
            int index = (int) ((number - 1) % PAGE_CLASSES);
            bytes.limit(starts[index + 1]).position(starts[index]);
            members.kmers = Varints.get(bytes);
            if (Varints.get(bytes) < 0
                    || members.kmers < 1
                    || members.kmers > kmers
                    || !ClassCode.read(bytes, withCounts, members)) {
                throw file.damaged(page, "has an impossible class");
            }
            return members;
        }

        private void load(int wanted) {
            if (wanted == page) {
                return;
            }
            page = -1;
            file.check(wanted);
            int length = (int) file.length(wanted);
            bytes = bytes.capacity() < length ? ByteBuffer.allocate(2 * length) : bytes;
            MemorySegment.copy(file.data(), ValueLayout.JAVA_BYTE, file.offset(wanted), bytes.array(), 0, length);
            bytes.limit(length).position(0);
            for (int index = 0; index < file.items(wanted); index++) {
                long own = Varints.get(bytes) < 0 ? -1 : Varints.get(bytes);
                if (own < 0 || own > bytes.remaining()) {
                    throw file.damaged(wanted, "has classes that do not add up");
                }
                starts[index + 1] = bytes.position(bytes.position() + (int) own).position();
            }
            if (bytes.hasRemaining()) {
                throw file.damaged(wanted, "has classes that do not add up");
            }
            page = wanted;
        }
    }
}
