package dev.kmerlab.taxonomy;

/** The votes of one read's k-mers, and the taxon that they choose. Reusable, and not thread-safe. */
final class Ballot {
    /** So that 0.1 of 30 k-mers is 3, whatever the rounding. */
    private static final double SLACK = 1e-9;

    private final Taxonomy taxonomy;
    private final int[] votes;

    /** The taxa that have votes. */
    private final int[] voted;

    private int size;
    private int hits;
    private int kmers;

    Ballot(Taxonomy taxonomy) {
        this.taxonomy = taxonomy;
        votes = new int[taxonomy.size()];
        voted = new int[taxonomy.size()];
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            votes[voted[i]] = 0;
        }
        size = 0;
        hits = 0;
        kmers = 0;
    }

    /** Counts some k-mers, which do not vote if their taxon is none. */
    void add(int taxon, int count) {
        kmers += count;
        if (taxon != Taxonomy.NONE) {
            voted[size] = taxon;
            size += votes[taxon] == 0 ? 1 : 0;
            votes[taxon] += count;
            hits += count;
        }
    }

    int hits() {
        return hits;
    }

    int kmers() {
        return kmers;
    }

    int winner(long minHits, double confidence) {
        int taxon = hits < minHits ? Taxonomy.NONE : size == 1 ? voted[0] : best();
        while (confidence > 0 && taxon != Taxonomy.NONE && votesWithin(taxon) < confidence * kmers - SLACK) {
            taxon = taxonomy.parent(taxon);
        }
        return taxon;
    }

    /** The taxon with most votes of its own and its ancestors', or the ancestor of those that tie. */
    private int best() {
        int best = Taxonomy.NONE;
        int most = 0;
        for (int i = 0; i < size; i++) {
            int score = 0;
            for (int taxon = voted[i]; taxon != Taxonomy.NONE; taxon = taxonomy.parent(taxon)) {
                score += votes[taxon];
            }
            if (score >= most) {
                best = score > most ? voted[i] : taxonomy.above(best, voted[i]);
                most = score;
            }
        }
        return best;
    }

    private int votesWithin(int clade) {
        int sum = 0;
        for (int i = 0; i < size; i++) {
            sum += taxonomy.isWithin(voted[i], clade) ? votes[voted[i]] : 0;
        }
        return sum;
    }
}
