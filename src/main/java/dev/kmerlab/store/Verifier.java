package dev.kmerlab.store;

import dev.kmerlab.dna.Bases;
import dev.kmerlab.dna.Counts;
import dev.kmerlab.dna.KeyRange;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.dna.Kmers;
import dev.kmerlab.store.frame.Damage;
import dev.kmerlab.store.frame.FileEntry;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Job;

/** Checks a collection to the last bit: every checksum, that every k-mer is found where it lies, and the totals. */
public final class Verifier {
    private final StoredCollection collection;
    private final Recipe recipe;
    private final BlockRuns.Finder finder;
    private final KmerList kmers = new KmerList();
    private final Spectrum histogram = new Spectrum();
    private Metadata.Totals totals = Metadata.Totals.NONE;

    private Verifier(StoredCollection collection) {
        this.collection = collection;
        recipe = collection.recipe();
        finder = new BlockRuns.Finder(recipe.scheme());
    }

    /** Throws at the first fault. */
    public static void verify(StoredCollection collection, Job job) {
        // Opened anew, since the metadata and indexes of an open collection were last looked at when it was opened.
        try (StoredCollection fresh = StoredCollection.open(collection.path())) {
            if (!fresh.metadata().equals(collection.metadata())) {
                throw new KmerlabException(
                        collection.path() + ": has been replaced since it was opened; load it again");
            }
            Metadata.Totals totals = Metadata.Totals.NONE;
            Spectrum histogram = new Spectrum();
            for (Verifier part : job.workers("verifying")
                    .forEach(fresh.blocks().size(), () -> new Verifier(fresh), Verifier::block)) {
                totals = totals.plus(part.totals);
                histogram.addAll(part.histogram);
            }
            if (!totals.equals(fresh.metadata().totals())) {
                throw Damage.mismatch(
                        fresh.path().resolve(Metadata.FILE),
                        "totals",
                        totals,
                        fresh.metadata().totals());
            }
            if (!histogram.rows().equals(fresh.spectrum().keptBy(fresh.recipe()).rows())) {
                throw Damage.in(fresh.path().resolve(FileEntry.SPECTRUM), "it disagrees with the counts");
            }
            if (fresh.metadata().hasSuperKmers()) {
                job.workers("verifying super-k-mers")
                        .forEach(fresh.superKmers().pages(), () -> new Verifier(fresh), Verifier::page);
            }
        }
    }

    private void block(int index) {
        Block block = collection.blocks().checkedBlock(index);
        long total = 0;
        for (int ordinal = 0; ordinal < block.kmers(); ordinal++) {
            histogram.add(block.count(ordinal), 1);
            total = Counts.sum(total, block.count(ordinal));
        }
        totals = totals.plus(new Metadata.Totals(block.kmers(), total, block.unitigs(), block.countWidth()));
        if (recipe.isExact()) {
            findEach(block, collection.blocks().range(index));
        }
    }

    private void findEach(Block block, KeyRange range) {
        kmers.size = 0;
        finder.routed(block, range).read(range, kmers);
        for (int ordinal = 0; ordinal < block.kmers(); ordinal++) {
            if (!range.contains(kmers.key(ordinal, recipe.k()))
                    || block.find(Kmers.canonical(kmers.kmers[ordinal], recipe.k())) != ordinal) {
                throw block.damaged("has a k-mer that a lookup would not find");
            }
        }
    }

    private void page(int page) {
        int k = recipe.k();
        for (SuperKmerStore.Entry entry : collection.superKmers().page(page)) {
            long kmer = Kmers.parse(entry.sequence().substring(0, k), k);
            int route = recipe.scheme().route(kmer);
            for (int next = k; next <= entry.sequence().length(); next++) {
                if (!collection.blocks().holds(Kmers.canonical(kmer, k), route)) {
                    throw collection.superKmers().damaged(page, "has a k-mer that the collection lacks");
                }
                if (next < entry.sequence().length()) {
                    kmer = (kmer << 2 | Bases.code(entry.sequence().charAt(next))) & Kmers.mask(k);
                }
            }
        }
    }
}
