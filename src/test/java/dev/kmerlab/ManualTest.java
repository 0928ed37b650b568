package dev.kmerlab;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Examples;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.SiteExamples;
import dev.kmerlab.testing.StartsProcesses;
import dev.kmerlab.workbench.code.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of the README and the manual: each page's {@code sh} blocks, and then its code. */
@StartsProcesses
class ManualTest {
    @TempDir
    Path folder;

    static Stream<String> pages() throws IOException {
        return Stream.concat(
                Stream.of("README.md"),
                Fixtures.names(Path.of("docs")).stream()
                        .filter(name -> name.endsWith(".md"))
                        .map(name -> "docs/" + name));
    }

    private static String blocks(String page, String kind) {
        return Pattern.compile("(?ms)^```" + kind + "\n(.*?)^```$")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesRunAndLinksLead(String name) throws IOException {
        String page = Files.readString(Path.of(name));
        Files.createSymbolicLink(folder.resolve("testdata"), Fixtures.TESTDATA);
        Files.createSymbolicLink(folder.resolve("kmerlab"), Path.of(Run.LAUNCHER));
        String commands = blocks(page, "sh");
        if (commands.contains(" isolates/*")) {
            SiteExamples.writeOutbreak(folder);
        }
        if (commands.contains(" plant.fq.gz")) {
            SiteExamples.writePlant(folder);
        }
        if (commands.contains(" reads_1.fq.gz")) {
            simulateReads();
        }
        assertThat(Run.briefly(folder, "set -e\n" + commands)
                        .ok()
                        .replace('\t', ' ')
                        .lines()
                        .toList())
                .containsAll(Pattern.compile("(?m)# => (.*)$")
                        .matcher(commands)
                        .results()
                        .map(line -> line.group(1))
                        .toList());
        for (Language language : Language.values()) {
            if (!blocks(page, language.toString()).isEmpty()) {
                Examples.check(folder, language, blocks(page, language.toString()));
            }
        }
        Map<Boolean, List<String>> transcript =
                blocks(page, "console").lines().collect(Collectors.partitioningBy(line -> line.startsWith("groovy> ")));
        if (!transcript.get(true).isEmpty()) {
            Files.write(
                    folder.resolve("typed"),
                    transcript.get(true).stream()
                            .map(line -> line.substring("groovy> ".length()))
                            .toList());
            assertThat(Run.briefly(folder, "kmerlab < typed").ok().lines())
                    .containsExactlyElementsOf(transcript.get(false));
        }
        Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
                .matcher(page)
                .results()
                .forEach(link -> {
                    Path target = link.group(1).isEmpty()
                            ? Path.of(name)
                            : Path.of(name).resolveSibling(link.group(1));
                    assertThat(target).exists();
                    if (!link.group(2).isEmpty()) {
                        assertThat(target)
                                .content()
                                .containsPattern("(?im)^#+ " + link.group(2).replace("-", "\\W+") + "$");
                    }
                });
    }

    /** Of a genome of 100 kbp, at 45x. */
    private void simulateReads() throws IOException {
        var dna = new Dna(5);
        String genome = dna.bases(100_000);
        for (String name : List.of("reads_1.fq.gz", "reads_2.fq.gz")) {
            String text = dna.fastq(dna.reads(genome, 15_000, 150), Fixtures.UNWRAPPED);
            Files.write(folder.resolve(name), Fixtures.gzip(text.getBytes(US_ASCII)));
        }
    }
}
