package dev.kmerlab.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.FilterOptions;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.FilterResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Interleaved pairs in a filter. */
class PairsTest {
    private static final String HIT = "A".repeat(31);
    private static final String MISS = "C".repeat(31);

    @TempDir
    Path folder;

    private final Fixtures.Warnings warnings = new Fixtures.Warnings();

    private static String record(String header, String bases) {
        return header + "\n" + bases + (header.startsWith("@") ? "\n+\n" + "I".repeat(bases.length()) : "") + "\n";
    }

    /** Headers between commas; those marked with a star match. */
    private Path reads(String file, String headers) throws IOException {
        return Files.writeString(
                folder.resolve(file),
                Stream.of(headers.split(","))
                        .map(header -> record(header.replace("*", ""), header.endsWith("*") ? HIT : MISS))
                        .collect(Collectors.joining()));
    }

    private String headers(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> line.matches("[@>].*"))
                .collect(Collectors.joining(","));
    }

    private FilterOptions to(String... files) {
        return FilterOptions.to(Stream.of(files).map(folder::resolve).toArray(Path[]::new))
                .overwrite(true);
    }

    private FilterResult filter(FilterOptions options, Path... inputs) {
        try (var set = Kmerlab.fromSequences(HIT)) {
            return set.using(warnings.resources().threads(3))
                    .filter(options, Stream.of(inputs).map(Path::toString).toArray(String[]::new));
        }
    }

    /** Stretches of the file are single reads, and some reads are larger than a batch. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @r%d/1             | @r%d/2             | false
            @M:1:%d 1:N:0:ACGT | @M:1:%d 2:Y:0:ACGT | true
            @SRR1.%d length=31 | @SRR1.%d length=31 | true
            @SRR1.%d.1 x       | @SRR1.%d.2 x       | false
            @r%d_1             | @r%d_2             | true
            >r%d.R1            | >r%d.R2            | false
            >r%d               | >r%d               | true
            """)
    void pairsStayWholeAcrossBatchesAndBlocks(String first, String second, boolean invert) throws IOException {
        var dna = new Dna(first.length());
        var input = new StringBuilder();
        var all = new StringBuilder();
        List<StringBuilder> sides = Stream.generate(StringBuilder::new).limit(3).toList();
        int kept = 0;
        for (int i = 0; i < 9000; i++) {
            boolean alone = dna.below(9) == 0;
            boolean[] hits = {dna.below(3) == 0, dna.below(3) == 0};
            boolean keep = (hits[0] || (hits[1] && !alone)) != invert;
            kept += keep ? 1 : 0;
            for (int mate = 0; mate < (alone ? 1 : 2); mate++) {
                String padding = "N".repeat(i == 6000 && mate == 1 ? 2_200_000 : dna.below(60));
                String text = record((mate == 0 ? first : second).formatted(i), (hits[mate] ? HIT : MISS) + padding);
                input.append(text);
                all.append(keep ? text : "");
                sides.get(alone ? 2 : mate).append(keep ? text : "");
            }
        }
        Path file = Files.writeString(folder.resolve("in"), input);
        assertThat(filter(to("all").invert(invert), file)).isEqualTo(new FilterResult(9000, kept));
        assertThat(Files.readString(folder.resolve("all")).contentEquals(all)).isTrue();
        filter(to("0", "1", "2").invert(invert), file);
        for (int side = 0; side < 3; side++) {
            assertThat(Files.readString(folder.resolve("" + side)).contentEquals(sides.get(side)))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @SRR1.1*,@SRR1.2,@SRR1.3                 | @SRR1.1
            @SRR1.1*,@SRR1.2                         | @SRR1.1
            @SRR1.1*,@SRR1.2,@SRR1.7,@SRR2.1,@SRR2.2 | @SRR1.1
            @SRR1.1,@SRR1.1*,@SRR1.2,@SRR1.2         | @SRR1.1,@SRR1.1
            @SRR1.1.1,@SRR1.1.2*                     | @SRR1.1.1,@SRR1.1.2
            @m/0,@m/1*,@m/2                          | @m/1
            @m/1*,@m/2,@m/3                          | @m/1
            @r1*,@r2,@s1,@s2                         | @r1
            >x*,>x,>x,>x                             | >x
            @x,@x,@x,@x*                             | @x
            >*,>                                     | >
            >g.1*,>g.2,>h.1,>i.1,>j.1,>j.2,>k.1,>l.1 | >g.1
            @a 1:N:0*,@a 1:N:0                       | @a 1:N:0
            @a/1*,@b/2                               | @a/1
            @a/2,@a/1*,@b/2,@c/1,@c/2*               | @a/2,@a/1,@c/1,@c/2
            @a/1,@a/2*,@a/1,@a/2                     | @a/1,@a/2
            >a.f*,>a.r,>b.f,>b.r                     | >a.f,>a.r
            """)
    void namesTellMatesFromNeighbours(String headers, String kept) throws IOException {
        filter(to("out"), reads("in", headers));
        assertThat(headers("out")).isEqualTo(kept);
    }

    @Test
    void twoFilesBecomeOneStreamAndBack() throws IOException {
        filter(to("both"), reads("1", "@a/1*,@b/1,@c/1"), reads("2", "@a/2,@b/2,@c/2*"));
        assertThat(headers("both")).isEqualTo("@a/1,@a/2,@c/1,@c/2");
        filter(to("o1", "o2"), reads("in", "@a/1*,@a/2,@c/2*,@c/1"));
        assertThat(List.of(headers("o1"), headers("o2"))).containsExactly("@a/1,@c/1", "@a/2,@c/2");
        assertThat(warnings.heard).isEmpty();
    }

    @Test
    void orphansAreToldOfAndNeverPutMatesOutOfStep() throws IOException {
        Path file = reads("in", "@a/1*,@a/2,@b/1*,@c/1,@c/2*,@d/2");
        assertThatThrownBy(() -> filter(to("o1", "o2"), file)).hasMessageContainingAll("read 3 ('b/1')", "a third");
        assertThatThrownBy(() -> filter(to("o1").interleaved(true), file))
                .hasMessageContaining("read 3 ('b/1') has no mate");
        assertThatThrownBy(() -> filter(to("o1").interleaved(true), reads("in", "@a,@a,@b")))
                .hasMessageContaining("odd number");
        assertThat(Fixtures.names(folder)).containsExactly("in");

        filter(to("out"), reads("in", "@a/1,@b/1"));
        assertThat(warnings.heard).isEmpty();
        filter(to("out"), reads("in", "@a/1,@b/1,@a/2,@b/2"));
        assertThat(warnings.heard).singleElement().asString().contains("judged alone: 4", "samtools collate");
    }

    @Test
    void theCommandSaysWhatItCountedAndCanBeOverruled() throws IOException {
        Path set = folder.resolve("set");
        Kmerlab.fromSequences(Kmerlab.options().to(set), HIT).close();
        Path named = reads("named", ">a/1*,>a/2,>b/1,>b/2");
        Run paired = Run.kmerlab("filter", set, named, "--invert", "-o", "-");
        assertThat(paired.ok()).isEqualTo(record(">b/1", MISS) + record(">b/2", MISS));
        assertThat(paired.err()).contains("pairs: kept 1 of 2");
        assertThat(Run.kmerlab("filter", set, named, "--no-interleaved", "-o", "-")
                        .err())
                .contains("reads: kept 1 of 4");
        assertThat(Run.kmerlab("filter", set, reads("any", ">p,>q*,>r,>s"), "--interleaved", "-o", "-")
                        .ok())
                .isEqualTo(record(">p", MISS) + record(">q", HIT));
    }
}
