package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.value.ExportFormat;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KmerCollectionTest {
    private static final String GENOME = new Dna(21).bases(100_000);

    @Test
    void manyThreadsReadAtOnceAndClosingUnderThemOnlyThrows() throws Exception {
        var collection = Kmerlab.fromSequences(GENOME, GENOME);
        var reading = new CountDownLatch(4);
        Callable<Throwable> reader = () -> {
            try {
                for (int round = 0; ; round++) {
                    assertThat(collection.profile(GENOME).mean()).isEqualTo(2);
                    assertThat(collection.intersect(collection).total()).isEqualTo(2L * (GENOME.length() - 30));
                    if (round == 2) {
                        reading.countDown();
                    }
                }
            } catch (RuntimeException | AssertionError e) {
                reading.countDown();
                return e;
            }
        };
        try (var pool = Executors.newFixedThreadPool(4)) {
            var outcomes = Stream.generate(() -> pool.submit(reader)).limit(4).toList();
            reading.await();
            collection.close();
            for (var outcome : outcomes) {
                assertThat(outcome.get())
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageContaining("closed");
            }
        }
    }

    @Test
    void aClosedHandleSaysSoAndATemporaryCollectionIsGone() {
        var collection = Kmerlab.fromSequences(GENOME);
        var expression = collection.union(collection);
        var unitigs = collection.unitigs();
        collection.close();
        List<Runnable> uses = List.of(
                collection::size,
                collection::histogram,
                () -> Fixtures.contents(collection),
                expression::size,
                unitigs::size,
                () -> collection.count("A".repeat(31)),
                () -> collection.profile("A"));
        uses.forEach(use -> assertThatThrownBy(use::run).hasMessage("the collection sequences is closed"));
        assertThat(collection.path()).doesNotExist();
    }

    @Test
    void aBadQuerySaysWhatIsWrong() {
        try (var collection = Kmerlab.fromSequences(GENOME)) {
            assertThatThrownBy(() -> collection.count("ACGT")).hasMessage("'ACGT' has 4 bases, but k is 31");
            assertThatThrownBy(() -> collection.counts(List.of("AN" + "A".repeat(29))))
                    .hasMessageContaining("letter 2 is 'N'");
            assertThatThrownBy(() -> collection.counts(new long[] {1})).hasMessageContaining("left-aligned");
            assertThatThrownBy(() -> collection.profile("genome.fa")).hasMessageContaining("sequences(FILE)");
        }
    }

    @Test
    void wordsAndNeighbours() {
        String middle = GENOME.substring(50, 81);
        String branch = middle.substring(1) + Naive.reverseComplement(GENOME.substring(81, 82));
        try (var collection = Kmerlab.fromSequences(GENOME, branch, branch)) {
            assertThat(collection.counts(new long[] {Naive.word(branch) << 2, 0, Naive.word(middle) << 2}))
                    .containsExactly(2, 0, 1);
            assertThat(collection.neighbours(middle).stream().map(Kmer::toString))
                    .containsExactlyInAnyOrder(GENOME.substring(49, 80), GENOME.substring(51, 82), branch);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"u.fa", "u.fa.gz", "u.fa.zst"})
    void exportedUnitigsAndSuperKmersRebuildTheKmers(String name, @TempDir Path folder) {
        List<String> reads = new Dna(22).reads(GENOME, 2000, 100);
        var counts = Naive.count(reads, 31);
        try (var collection = Fixtures.of(reads, Fixtures.quiet().keepSuperKmers(true));
                var rebuilt = Kmerlab.build(collection
                        .export(folder.resolve(name), ExportFormat.UNITIGS)
                        .toString())) {
            assertThat(Fixtures.contents(rebuilt).keySet()).isEqualTo(counts.keySet());
            assertThat(rebuilt.total()).isEqualTo(counts.size());

            var expanded = new ArrayList<String>();
            for (Sequence record :
                    Kmerlab.sequences(collection.export(folder.resolve(name), ExportFormat.SUPERKMERS, true))) {
                assertThat(record.letters())
                        .isEqualTo(collection
                                .superKmers()
                                .get(Long.parseLong(record.id()))
                                .sequence());
                expanded.addAll(
                        Collections.nCopies(Integer.parseInt(record.header().replaceAll(".*=", "")), record.letters()));
            }
            assertThat(Naive.count(expanded, 31)).isEqualTo(counts);
        }
    }

    @Test
    void anInterruptStopsABuildAndLeavesNothing(@TempDir Path folder) throws Exception {
        Path input = Files.writeString(folder.resolve("in.fa"), (">r\n" + GENOME + "\n").repeat(100));
        Monitor interrupting = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                Thread.currentThread().interrupt();
            }
        };
        var options = Kmerlab.options()
                .to(folder.resolve("out"))
                .resources(Resources.defaults().monitor(interrupting));
        assertThatThrownBy(() -> Kmerlab.build(options, Collections.nCopies(1000, input)))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(Fixtures.names(folder)).containsExactly("in.fa");
    }
}
