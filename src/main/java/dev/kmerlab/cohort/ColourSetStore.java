package dev.kmerlab.cohort;

import dev.kmerlab.bits.Varints;
import dev.kmerlab.store.frame.Damage;
import dev.kmerlab.store.frame.FramedFile;
import java.nio.ByteBuffer;

/**
 * A cohort's colour sets, numbered from 1. Each section of the file is a page of 64, the last perhaps of fewer. A
 * colour set there is two varints, its number of k-mers and of bytes, and then those bytes; see {@link ColourSetCode}.
 * Thread-safe.
 */
public final class ColourSetStore {
    static final int SETS_A_PAGE = 64;

    private final FramedFile file;
    private final int samples;
    private final boolean withCounts;
    private final long kmers;
    private final long size;

    /** The pages that were found sound. Threads that race here only check one twice. */
    private final boolean[] isChecked;

    ColourSetStore(FramedFile file, int samples, boolean withCounts, long kmers) {
        this.kmers = kmers;
        this.file = file;
        this.samples = samples;
        this.withCounts = withCounts;
        long colourSets = 0;
        for (int page = 0; page < file.sections(); page++) {
            int items = file.items(page);
            if (items < (page < file.sections() - 1 ? SETS_A_PAGE : 1)
                    || items > SETS_A_PAGE
                    || file.length(page)
                            > (long) SETS_A_PAGE * (ColourSetCode.maxBytes(samples) + 2 * Varints.MAX_BYTES)) {
                throw file.damaged(page, "has an impossible entry in the index");
            }
            colourSets += items;
        }
        size = colourSets;
        isChecked = new boolean[file.sections()];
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

    /** The number that a k-mer has for its colour set, unless there is no such colour set. */
    public long checked(long number) {
        if (number < 1 || number > size) {
            throw Damage.in(file.path(), "a k-mer has the class " + number + ", which it lacks");
        }
        return number;
    }

    /**
     * One thread's way in. A page is checked when it is first read, and only the colour set that is wanted is copied.
     */
    public final class Reader {
        private final ColourSet members = new ColourSet(samples);

        /** Where the colour sets of the page start, as far as they are {@link #known}. */
        private final int[] starts = new int[SETS_A_PAGE + 1];

        private ByteBuffer mapped = ByteBuffer.allocate(0);
        private ByteBuffer bytes = ByteBuffer.allocate(0);
        private int page = -1;
        private int known;

        /** A colour set, in an object that the next call reuses. */
        public ColourSet read(long number) {
            turnTo((int) ((checked(number) - 1) / SETS_A_PAGE));
            int index = (int) ((number - 1) % SETS_A_PAGE);
            findStarts(page, index + 1);
            int length = starts[index + 1] - starts[index];
            bytes = bytes.capacity() < length ? ByteBuffer.allocate(2 * length) : bytes;
            bytes.limit(length).position(0).put(0, mapped, starts[index], length);
            members.kmers = Varints.get(bytes);
            if (Varints.get(bytes) < 0
                    || members.kmers < 1
                    || members.kmers > kmers
                    || !ColourSetCode.read(bytes, withCounts, members)) {
                throw file.damaged(page, "has an impossible class");
            }
            return members;
        }

        private void turnTo(int wanted) {
            if (wanted == page) {
                return;
            }
            page = -1;
            known = 0;
            mapped = file.data()
                    .asSlice(file.offset(wanted), file.length(wanted))
                    .asByteBuffer();
            if (!isChecked[wanted]) {
                file.check(wanted);
                findStarts(wanted, file.items(wanted));
                if (mapped.hasRemaining()) {
                    throw file.damaged(wanted, "has classes that do not add up");
                }
                isChecked[wanted] = true;
            }
            page = wanted;
        }

        private void findStarts(int section, int last) {
            while (known < last) {
                long own = Varints.get(mapped) < 0 ? -1 : Varints.get(mapped);
                if (own < 0 || own > mapped.remaining()) {
                    throw file.damaged(section, "has classes that do not add up");
                }
                starts[++known] = mapped.position(mapped.position() + (int) own).position();
            }
        }
    }
}
