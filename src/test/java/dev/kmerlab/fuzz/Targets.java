package dev.kmerlab.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.Kmerlab;
import dev.kmerlab.Unitig;
import dev.kmerlab.dna.KmerList;
import dev.kmerlab.io.Content;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.KffReader;
import dev.kmerlab.io.RecordBatch;
import dev.kmerlab.io.RecordReader;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * What the fuzzer calls. A reader may refuse its input with a {@link KmerlabException}; any other exception, a crash, a
 * hang or two answers that differ is a fault.
 */
public final class Targets {
    private static final Monitor SILENT = new Monitor() {
        @Override
        public void warning(String message) {}
    };

    private Targets() {}

    /** FASTA and FASTQ, under any compression: where the blocks are cut must change neither records nor refusals. */
    public static final class Text {
        private Text() {}

        public static void fuzzerTestOneInput(byte[] data) {
            String whole = read(data, 1 << 16);
            String cut = read(data, 1 + data.length % 61);
            boolean isPlain = data.length > 1 && (data[0] == '>' || data[0] == '@') && data[1] != 0;
            if (!whole.equals(cut) && (isPlain || !whole.startsWith("refused") || !cut.startsWith("refused"))) {
                throw new AssertionError("whole: " + whole + "\ncut: " + cut);
            }
        }

        private static String read(byte[] data, int blockBytes) {
            try (var reader = new RecordReader(Input.of("fuzz", data), SILENT, _ -> {}, blockBytes)) {
                var batch = new RecordBatch();
                while (reader.readWhole(batch, 1 << 20)) {
                    var _ = batch.id(batch.size() - 1);
                }
                return new String(batch.text(), 0, batch.length(), ISO_8859_1);
            } catch (KmerlabException e) {
                return "refused " + e.getMessage();
            }
        }
    }

    public static final class Kff {
        private Kff() {}

        public static void fuzzerTestOneInput(byte[] data) {
            try (var content = Content.peek(Input.of("fuzz", data))) {
                if (content.isKff()) {
                    var reader = new KffReader(content);
                    for (var kmers = new KmerList(); reader.next(kmers, 64); ) {
                        assertThat(Arrays.stream(kmers.counts, 0, kmers.size)).allMatch(count -> count > 0);
                        assertThat(Arrays.stream(kmers.kmers, 0, kmers.size))
                                .allMatch(kmer -> kmer >>> (2 * reader.k()) == 0);
                    }
                }
            } catch (KmerlabException _) {
                // Refused.
            }
        }
    }

    /**
     * A sound collection in which the first byte chooses a part, and the rest are edits of it: two bytes of position
     * and one to XOR. The checksums are then made right, since otherwise nothing behind them would be reached.
     */
    public static final class Stored {
        private Stored() {}

        public static void fuzzerTestOneInput(byte[] data) throws IOException {
            if (data.length == 0) {
                return;
            }
            try (var collection =
                    Kmerlab.load(Forgery.make(data[0] & 0xff, Arrays.copyOfRange(data, 1, data.length)))) {
                var single = collection.using(Resources.defaults().threads(1).monitor(SILENT));
                List<Runnable> uses = List.of(
                        () -> single.profile(Forgery.GENOME),
                        () -> single.count(Forgery.GENOME.substring(0, single.k())),
                        () -> assertThat(single.spectrum().toString()).isNotEmpty(),
                        () -> assertThat(single.histogram().toString()).isNotEmpty(),
                        () -> single.unitigs().forEach(Unitig::kmers),
                        () -> single.superKmers()
                                .forEach(run -> assertThat(run.kmers()).isNotEmpty()),
                        () -> single.union(single)
                                .forEach(entry -> assertThat(entry.count()).isPositive()),
                        single::verify);
                for (Runnable use : uses) {
                    try {
                        use.run();
                    } catch (KmerlabException _) {
                        // Refused.
                    }
                }
            } catch (KmerlabException _) {
                // Refused.
            }
        }
    }
}
