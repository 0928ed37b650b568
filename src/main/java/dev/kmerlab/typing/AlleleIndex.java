package dev.kmerlab.typing;

import dev.kmerlab.cohort.Selection;
import dev.kmerlab.dna.EntropyThreshold;
import dev.kmerlab.dna.PackedKmer;
import dev.kmerlab.dna.PackedSequences;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.reads.LetterCensus;
import dev.kmerlab.io.reads.RecordBatch;
import dev.kmerlab.io.reads.WholeRecords;
import dev.kmerlab.query.Search;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.work.Failures;
import dev.kmerlab.work.Job;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Known alleles, each looked up once in a cohort. The distinct k-mers that the cohort has of them are numbered, and each
 * knows its colour set and the alleles that it occurs in. So a sample is typed with no further lookup.
 */
final class AlleleIndex {
    /** At a position: its k-mer is in no sample. */
    static final int ABSENT = -1;

    /** At a position: it has a letter that is no base, or a k-mer that the cohort's entropy filter drops. */
    static final int NO_KMER = -2;

    private static final int MAX_RECORD_BYTES = 1 << 22;

    // What the index takes of the heap while it is made.
    private static final int BYTES_PER_ALLELE = 200;
    private static final int BYTES_PER_POSITION = 8;
    private static final int BYTES_PER_KMER = 80;

    final int k;
    final List<Allele> alleles = new ArrayList<>();

    /** The numbers of the colour sets that occur. */
    final LongArrayList colourSets = new LongArrayList();

    /** For each k-mer, the place of its colour set among those. */
    final IntArrayList colourSetOf = new IntArrayList();

    /** The alleles of k-mer i, once for each time that it occurs in them, are from {@code starts[i]} to the next start. */
    final int[] starts;

    final int[] owners;

    /**
     * @param kmers how many of its positions have a k-mer
     * @param positions the number of the k-mer at each; none if the cohort has no k-mer of the allele
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Allele(String name, int length, int kmers, int[] positions) {}

    AlleleIndex(Selection selection, List<Input> inputs, Job job) {
        k = selection.colourSetNumbers().k();
        Reader reader = new Reader(selection, job);
        inputs.forEach(reader::read);
        long tooShort = alleles.stream().filter(allele -> allele.kmers == 0).count();
        if (tooShort == alleles.size()) {
            throw new KmerlabException(
                    inputs.getFirst().name() + ": no allele has " + k + " bases in a row, so none can be looked for");
        } else if (tooShort > 0) {
            job.monitor().warning("alleles that have no " + k + " bases in a row were not looked for: " + tooShort);
        }
        starts = new int[colourSetOf.size() + 1];
        alleles.forEach(allele ->
                Arrays.stream(allele.positions).filter(kmer -> kmer >= 0).forEach(kmer -> starts[kmer]++));
        for (int kmer = 1; kmer < starts.length; kmer++) {
            starts[kmer] += starts[kmer - 1];
        }
        owners = new int[starts[starts.length - 1]];
        for (int allele = 0; allele < alleles.size(); allele++) {
            for (int kmer : alleles.get(allele).positions) {
                if (kmer >= 0) {
                    owners[--starts[kmer]] = allele;
                }
            }
        }
    }

    private final class Reader {
        private final Job job;
        private final Search search;
        private final @Nullable EntropyThreshold entropy;
        private final PackedSequences packed = new PackedSequences(k);
        private final Object2IntOpenHashMap<PackedKmer> numbers = new Object2IntOpenHashMap<>();
        private final Long2IntOpenHashMap places = new Long2IntOpenHashMap();
        private long room;

        Reader(Selection selection, Job job) {
            this.job = job;
            search = new Search(selection.colourSetNumbers());
            entropy = selection.cohort().union().recipe().entropyTest();
            long budget = job.budget().threads() * job.budget().perThread()
                    + job.budget().resident();
            room = Math.min(Math.min(budget, Runtime.getRuntime().maxMemory() / 2), Integer.MAX_VALUE);
        }

        void read(Input input) {
            RecordBatch batch = new RecordBatch();
            LetterCensus census = new LetterCensus();
            try (WholeRecords records = WholeRecords.open(input, job.monitor(), _ -> {})) {
                for (; records.readWhole(batch, MAX_RECORD_BYTES); batch.clear()) {
                    Failures.checkInterrupt();
                    packed.clear();
                    packed.append(batch.text(), batch.sequenceStart(0), batch.sequenceEnd(0));
                    packed.cut();
                    census.add(packed, 0);
                    alleles.add(lookUp(batch.id(0)));
                    room -= BYTES_PER_ALLELE + (long) BYTES_PER_POSITION * alleles.getLast().positions.length;
                    if (room < (long) BYTES_PER_KMER * numbers.size()) {
                        throw new KmerlabException(
                                Kind.LIMIT,
                                input.name() + ": the alleles up to '" + batch.id(0) + "' fill the memory budget; give"
                                        + " fewer at a time, or more memory. For reads or genomes, use search");
                    }
                }
            }
            census.warnIfProtein(input.name(), job.monitor());
        }

        private Allele lookUp(String name) {
            long[] found = search.counts(packed, true);
            int[] positions = new int[Math.max(0, packed.length() - k + 1)];
            int kmers = 0;
            boolean hasAny = false;
            for (int i = 0; i < positions.length; i++) {
                PackedKmer kmer = PackedKmer.at(packed.words(), i, k);
                if (!packed.hasKmerAt(i) || (entropy != null && !entropy.passes(kmer.head(), kmer.tail()))) {
                    positions[i] = NO_KMER;
                } else {
                    positions[i] = found[i] == 0 ? ABSENT : numberOf(kmer.canonical(k), found[i]);
                    hasAny |= found[i] > 0;
                    kmers++;
                }
            }
            return new Allele(name, packed.length(), kmers, hasAny ? positions : new int[0]);
        }

        private int numberOf(PackedKmer kmer, long colourSet) {
            int number = numbers.getOrDefault(kmer, numbers.size());
            if (number == numbers.size()) {
                numbers.put(kmer, number);
                if (!places.containsKey(colourSet)) {
                    places.put(colourSet, colourSets.size());
                    colourSets.add(colourSet);
                }
                colourSetOf.add(places.get(colourSet));
            }
            return number;
        }
    }
}
