package dev.kmerlab.sites;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.RecordReader;
import dev.kmerlab.io.reads.SequenceFile;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.work.Failures;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Marks the flanks around each base of a reference in a search. A mark is the base's offset in all the sequences end to
 * end, and below that its code, which is 4 for a letter that is no base.
 */
final class ReferenceSites {
    static final int BASE_BITS = 3;

    private static final int MAX_SEQUENCES = 100_000;
    private static final int MAX_NAME = 255;
    private static final long MAX_BASES = Integer.MAX_VALUE;

    /** The names that VCF 4.3 allows. */
    private static final Pattern NAME = Pattern.compile("(?![*=])[\\w!#$%&*+./:;=?@^|~-]{1," + MAX_NAME + "}");

    private final String file;
    private final int k;
    private final SiteSearch.Writer out;
    private final List<String> names = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private final LongArrayList starts = new LongArrayList();
    private long bases;

    /** The last k letters, and a bit for each of them that is no base, the latest lowest. */
    private long head;

    private long tail;
    private long unknown;

    ReferenceSites(Input input, int k, SiteSearch.Writer out, Monitor monitor) {
        file = input.name();
        this.k = k;
        this.out = out;
        RecordBatch batch = new RecordBatch();
        try (RecordReader reader = new RecordReader(input, monitor, _ -> {}, SequenceFile.BLOCK_BYTES)) {
            while (reader.readSequences(batch, SequenceFile.BLOCK_BYTES, 0)) {
                Failures.checkInterrupt();
                for (int record = 0; record < batch.size(); record++) {
                    if (!batch.continues(record)) {
                        begin(batch.id(record));
                    }
                    scan(batch.text(), batch.sequenceStart(record), batch.sequenceEnd(record));
                }
            }
        }
        if (bases == 0) {
            throw new KmerlabException(file + ": has no sequence to be the reference");
        }
        starts.add(bases);
        out.finish();
    }

    List<String> names() {
        return names;
    }

    /** The offset of a sequence, or after the last the number of all bases. */
    long start(int sequence) {
        return starts.getLong(sequence);
    }

    /** The sequence of a marked offset, which is never the first of its sequence. */
    int sequenceAt(long offset) {
        return -Arrays.binarySearch(starts.elements(), 0, starts.size(), offset) - 2;
    }

    private void begin(String name) {
        if (names.size() == MAX_SEQUENCES) {
            throw new KmerlabException(
                    Kind.LIMIT, file + ": has over " + MAX_SEQUENCES + " sequences; a reference is an assembly");
        } else if (!NAME.matcher(name).matches()) {
            throw new KmerlabException(file + ": VCF does not allow the name of sequence " + (names.size() + 1)
                    + "; rename it with 1 to " + MAX_NAME + " ASCII letters, digits and signs, but no comma, quote,"
                    + " backslash or bracket");
        } else if (!seen.add(name)) {
            throw new KmerlabException(file + ": two sequences are called '" + name + "'");
        }
        names.add(name);
        starts.add(bases);
        unknown = -1;
    }

    private void scan(byte[] letters, int from, int to) {
        if (bases + to - from > MAX_BASES) {
            throw new KmerlabException(Kind.LIMIT, file + ": a reference may have up to " + MAX_BASES + " bases");
        }
        int flank = k / 2;
        long flanks = ((1L << k) - 1) ^ (1L << flank);
        for (int at = from; at < to; at++, bases++) {
            int code = Bases.code(letters[at]);
            long last = (code & 3L) << (62 - 2 * (k - 1));
            head = PackedKmer.window(head, tail, 1) | (k > Bases.PER_WORD ? 0 : last);
            tail = tail << 2 | (k > Bases.PER_WORD ? last : 0);
            unknown = unknown << 1 | code >>> 31;
            if ((unknown & flanks) == 0) {
                long base = (unknown >>> flank & 1) == 0 ? head >>> (62 - 2 * flank) & 3 : Site.BASES;
                out.mark(head, tail, (bases - flank) << BASE_BITS | base);
            }
        }
    }
}
