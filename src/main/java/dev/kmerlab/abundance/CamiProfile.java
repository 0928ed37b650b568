package dev.kmerlab.abundance;

import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.taxonomy.Taxon;
import dev.kmerlab.taxonomy.Taxonomy;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Abundances in the profiling format of CAMI, bioboxes 0.10.0. */
public final class CamiProfile {
    private static final List<String> RANKS =
            List.of("domain", "phylum", "class", "order", "family", "genus", "species", "strain");

    /** The format allows six decimals of a percentage. */
    private static final int DECIMALS = 6;

    private CamiProfile() {}

    /** With an empty line between metagenomes. */
    public static TextBuffer of(List<Community> communities, Taxonomy taxonomy) {
        if (taxonomy.ranks().stream().noneMatch(RANKS::contains)) {
            taxonomy.requireRank("species");
        }
        TextBuffer text = new TextBuffer();
        for (Community community : communities) {
            if (community.rows().stream().anyMatch(row -> Double.isNaN(row.depth()))) {
                throw new KmerlabException(
                        Kind.NO_ANSWER,
                        community.name() + ": has references with no depth, and so no profile of abundances");
            }
            text.append(text.length() == 0 ? "" : "\n")
                    .append("@SampleID:" + community.name().replaceAll("[^A-Za-z0-9._]", "_") + "\n@Version:0.10.0\n")
                    .append("@Ranks:" + spelt(String.join("|", RANKS)) + "\n")
                    .append("@@TAXID\tRANK\tTAXPATH\tTAXPATHSN\tPERCENTAGE\n");
            for (String rank : RANKS) {
                community.byRank(rank, taxonomy).stream()
                        .filter(row -> row.number() != Taxonomy.NONE)
                        .forEach(row -> text.append(line(row, rank, taxonomy)));
            }
        }
        return text;
    }

    /** It rounds down, as the percentages of a rank may not add up to more than 100. */
    private static String line(Community.Row row, String rank, Taxonomy taxonomy) {
        return String.join(
                        "\t",
                        Long.toString(taxonomy.taxon(row.number()).id()),
                        spelt(rank),
                        path(row.number(), rank, taxonomy, taxon -> Long.toString(taxon.id())),
                        path(row.number(), rank, taxonomy, taxon -> taxon.name().replace('|', '/')),
                        BigDecimal.valueOf((long) (1e8 * row.abundance() + 1e-6), DECIMALS)
                                .toPlainString())
                + "\n";
    }

    /** A rank that the lineage lacks has an empty place. */
    private static String path(int number, String last, Taxonomy taxonomy, Function<Taxon, String> word) {
        return RANKS.subList(0, RANKS.indexOf(last) + 1).stream()
                .map(rank -> taxonomy.at(rank, number))
                .map(above -> above == Taxonomy.NONE ? "" : word.apply(taxonomy.taxon(above)))
                .collect(Collectors.joining("|"));
    }

    private static String spelt(String ranks) {
        return ranks.replace("domain", "superkingdom");
    }
}
