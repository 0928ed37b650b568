package dev.kmerlab.taxonomy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.cohort.SampleTable;
import dev.kmerlab.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaxonomyTest {
    private final Fixtures.Warnings warnings = new Fixtures.Warnings();

    @TempDir
    Path folder;

    /** Cells have commas between them, and the samples are s0, s1 and so on. */
    private Taxonomy of(@Nullable Path dump, String columns, String... rows) {
        return Taxonomy.of(
                new SampleTable(
                        List.of(columns.split(",", -1)),
                        IntStream.range(0, rows.length)
                                .mapToObj(i -> List.of(("s" + i + "," + rows[i]).split(",", -1)))
                                .toList()),
                dump,
                warnings);
    }

    private static String lineage(Taxonomy taxonomy, int sample) {
        var names = new ArrayList<String>();
        for (int at = taxonomy.ofSample(sample); at != Taxonomy.ROOT; at = taxonomy.parent(at)) {
            names.addFirst(taxonomy.taxon(at).rank() + " " + taxonomy.taxon(at).name());
        }
        return String.join(", ", names);
    }

    /** Each node is its taxid, its parent's and its rank, with spaces between. */
    private void dump(String... nodes) throws IOException {
        Files.write(
                folder.resolve("nodes.dmp"),
                Stream.of(nodes).map(node -> node.replace(" ", "\t|\t") + "\t|").toList());
        String names = Stream.of(nodes)
                .map(node -> node.substring(0, node.indexOf(' ')))
                .map(id -> "%s\t|\told\t|\t\t|\tsynonym\t|\r\n%1$s\t|\tÉ%1$s\t|\t\t|\tscientific name\t|".formatted(id))
                .collect(Collectors.joining("\r\n"));
        Files.write(folder.resolve("names.dmp.gz"), Fixtures.gzip(names.getBytes(UTF_8)));
    }

    @Test
    void theSheetGivesTaxaInSeveralWays() {
        Taxonomy gtdb = of(null, "Lineage", "Root; d__B; g__G ;s__;", "d__B;s__G\tx", "NA");
        assertThat(lineage(gtdb, 0)).isEqualTo("domain B, genus G");
        assertThat(lineage(gtdb, 1)).isEqualTo("domain B, species G x");
        assertThat(lineage(gtdb, 2)).isEqualTo("no rank s2");
        assertThat(warnings.heard).singleElement().asString().contains("'s2'");
        assertThat(lineage(of(null, "lineage", "a;b;c;d;e;f;g", "a;;c"), 1)).isEqualTo("domain a, class c");
        assertThat(lineage(of(null, "lineage", "a;b"), 0)).isEqualTo("no rank a, no rank b");
        assertThat(lineage(of(null, "Species,site,superkingdom", "x,y,z"), 0)).isEqualTo("domain z, species x");
    }

    @Test
    void madeUpTaxidsFollowFromTheLineageAlone() {
        Taxonomy one = of(null, "lineage", "g__G;s__x");
        Taxonomy more = of(null, "lineage", "g__A;s__x", "g__G;s__x");
        assertThat(one.taxon(one.ofSample(0)).id())
                .isEqualTo(more.taxon(more.ofSample(1)).id())
                .isNotEqualTo(more.taxon(more.ofSample(0)).id());
        assertThat(one.find("s__x")).isEqualTo(one.ofSample(0));
        assertThatThrownBy(() -> more.find("x")).hasMessageContaining("give the taxid");
    }

    @Test
    void aSheetThatCannotBeMeantIsRefused() throws IOException {
        dump("1 1 root");
        assertThatThrownBy(() -> of(null, "genus", "a\037b")).hasMessageContainingAll("'s0'", "several values");
        assertThatThrownBy(() -> of(null, "lineage", "a;".repeat(201))).hasMessageContaining("200 names");
        assertThatThrownBy(() -> of(folder, "taxid", "5.0x")).hasMessageContainingAll("'s0'", "'5.0x'");
        assertThatThrownBy(() -> of(folder.resolve("none"), "taxid", "1")).hasMessageContaining("has no nodes.dmp");
    }

    @Test
    void theDumpIsFollowedAndItsFaultsAreNamed() throws IOException {
        dump(
                "4000000000 2 species",
                "1 1 root",
                "2 1 superkingdom",
                "5 6 genus",
                "6 7 genus",
                "7 6 genus",
                "8 9 genus");
        Files.writeString(folder.resolve("merged.dmp"), "3\t|\t4000000000\t|\n");
        assertThat(lineage(of(folder, "taxid", "3"), 0)).isEqualTo("domain É2, species É4000000000");
        assertThat(warnings.heard).singleElement().asString().contains("3 into 4000000000");
        assertThatThrownBy(() -> of(folder, "taxid", "2", "44")).hasMessageContaining("'44 of s1'");
        assertThatThrownBy(() -> of(folder, "taxid", "5")).hasMessageContainingAll("cycle", ": 6, 7, 6");
        assertThatThrownBy(() -> of(folder, "taxid", "8"))
                .hasMessageContaining("lacks the taxid 9, which is the parent of 8");
        dump("1 1 root", "2 1 genus", "2 3 genus");
        assertThatThrownBy(() -> of(folder, "taxid", "2")).hasMessageContaining("two parents");
        dump("1 1 root", "2 x genus");
        assertThatThrownBy(() -> of(folder, "taxid", "2")).hasMessageContaining("nodes.dmp, line 2");
        Files.writeString(folder.resolve("nodes.dmp"), "1".repeat(200_000));
        assertThatThrownBy(() -> of(folder, "taxid", "2")).hasMessageContaining("longer than");
    }

    @Test
    void linesMayLieAcrossBlocks() throws IOException {
        dump(IntStream.rangeClosed(1, 20_000)
                .mapToObj(id -> id + " " + Math.max(1, id / 100) + " clade")
                .toArray(String[]::new));
        assertThat(lineage(of(folder, "taxid", "20000"), 0)).isEqualTo("clade É2, clade É200, clade É20000");
    }
}
