package dev.kmerlab.taxonomy;

import java.util.List;
import java.util.Locale;

/**
 * A node of a taxonomy.
 *
 * @param id its taxid, or 0 until it has one
 * @param name on one line
 */
public record Taxon(long id, String rank, String name) {
    public static final String NO_RANK = "no rank";

    /** From the highest. */
    static final List<String> RANKS =
            List.of("domain", "kingdom", "phylum", "class", "order", "family", "genus", "species", "strain");

    static final Taxon ROOT = new Taxon(1, NO_RANK, "root");
    static final Taxon UNCLASSIFIED = new Taxon(0, NO_RANK, "unclassified");

    public Taxon {
        rank = usualName(rank);
        name = name.replaceAll("\\p{Cntrl}", " ").strip();
    }

    /** NCBI has had two names for the highest rank. */
    static String usualName(String rank) {
        String lower = rank.toLowerCase(Locale.ROOT);
        return lower.equals("superkingdom") ? "domain" : lower;
    }

    Taxon numbered(long taxid) {
        return new Taxon(taxid, rank, name);
    }
}
