package dev.kmerlab.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A simulated metagenome of any size, as two gzipped files of mates. It has 40 random genomes of 3 Mbp for each gigabase, at
 * log-normal depths, so that it is as diverse at every size. Reads have 150 bases, of which 0.3% are wrong.
 */
final class DeepReads {
    static final int LENGTH = 150;

    private static final int GENOME = 3_000_000;
    private static final int GENOMES_PER_GIGABASE = 40;
    private static final double DEPTH_SPREAD = 1.5;
    private static final int FRAGMENT = 400;
    private static final double ERROR_RATE = 0.003;
    private static final int PER_WORD = 32;
    private static final byte[] LETTERS = "ACGT".getBytes(US_ASCII);

    private final int mate;
    private final double[] cumulativeDepths;

    /** Both mates draw the same places from this. */
    private final SplittableRandom places = new SplittableRandom(20);

    private final SplittableRandom noise;
    private final byte[] codes = new byte[LENGTH];
    private final byte[] qualities = new byte[LENGTH];

    private DeepReads(int gigabases, int mate) {
        this.mate = mate;
        noise = new SplittableRandom(mate);
        cumulativeDepths = IntStream.range(0, GENOMES_PER_GIGABASE * gigabases)
                .mapToDouble(_ -> Math.exp(DEPTH_SPREAD * places.nextGaussian()))
                .toArray();
        Arrays.parallelPrefix(cumulativeDepths, Double::sum);
    }

    /** The bases of one of the genomes, which are numbered from 0. */
    static String genome(int number) {
        byte[] letters = new byte[GENOME];
        for (int i = 0; i < GENOME; i++) {
            long position = (long) number * GENOME + i;
            letters[i] = LETTERS[(int) (new SplittableRandom(position / PER_WORD).nextLong() >>> (2 * position)) & 3];
        }
        return new String(letters, US_ASCII);
    }

    /** The mean count of a genome's k-mers. */
    static double depth(int gigabases, int number, int k) {
        double[] sums = new DeepReads(gigabases, 1).cumulativeDepths;
        double share = (sums[number] - (number == 0 ? 0 : sums[number - 1])) / sums[sums.length - 1];
        return gigabases * 1e9 * share / GENOME * (LENGTH - k + 1) / LENGTH * Math.exp(-k * ERROR_RATE);
    }

    /** Makes the files unless they are there, and returns their names in the folder of the inputs. */
    static List<String> provide(Bench bench, int gigabases) {
        return IntStream.of(1, 2)
                .parallel()
                .mapToObj(mate -> provide(bench, gigabases, mate))
                .toList();
    }

    private static String provide(Bench bench, int gigabases, int mate) {
        String name = "deep" + gigabases + "_" + mate + ".fq.gz";
        if (Files.exists(bench.data.resolve(name))) {
            return name;
        }
        try {
            Process packer = bench.process("cd \"$DATA\"; igzip -1 -c > %1$s.part; mv %1$s.part %1$s".formatted(name))
                    .start();
            try (OutputStream out = packer.getOutputStream()) {
                new DeepReads(gigabases, mate).write(gigabases * 1_000_000_000L / (2 * LENGTH), out);
            }
            assertThat(packer.onExit().join().exitValue()).as("igzip").isZero();
            return name;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(long pairs, OutputStream out) throws IOException {
        ByteBuffer text = ByteBuffer.allocate(1 << 16);
        for (long pair = 0; pair < pairs; pair++) {
            sequence();
            // Named as a sequencer names them, since names are a good part of what is inflated.
            String name = "@SIM:12:FLOWCELL:1:" + (1101 + pair / 500_000) + ":" + places.nextInt(32_000) + ":"
                    + pair % 500_000 / 14 + " " + mate + ":N:0:GATCAGTC\n";
            text.put(name.getBytes(US_ASCII));
            for (byte code : codes) {
                text.put(LETTERS[code]);
            }
            text.put((byte) '\n')
                    .put((byte) '+')
                    .put((byte) '\n')
                    .put(qualities)
                    .put((byte) '\n');
            if (text.remaining() < 4 * LENGTH || pair == pairs - 1) {
                out.write(text.array(), 0, text.position());
                text.clear();
            }
        }
    }

    /** The next read, with qualities in three bins. */
    private void sequence() {
        double depth = places.nextDouble(cumulativeDepths[cumulativeDepths.length - 1]);
        long genome = Math.abs(Arrays.binarySearch(cumulativeDepths, depth) + 1);
        long start = genome * GENOME + places.nextInt(GENOME - FRAGMENT);
        boolean reverse = places.nextBoolean() == (mate == 1);
        long position = reverse ? start + FRAGMENT - LENGTH : start;
        long word = 0;
        for (int i = 0; i < LENGTH; i++, position++) {
            if (i == 0 || position % PER_WORD == 0) {
                word = new SplittableRandom(position / PER_WORD).nextLong();
            }
            int code = (int) (word >>> (2 * position)) & 3;
            codes[reverse ? LENGTH - 1 - i : i] = (byte) (reverse ? 3 - code : code);
        }
        Arrays.fill(qualities, (byte) 'F');
        for (int at = noise.nextInt(24); at < LENGTH; at += noise.nextInt(1, 25)) {
            qualities[at] = ':';
        }
        for (int at = nextError(); at < LENGTH; at += 1 + nextError()) {
            codes[at] ^= (byte) noise.nextInt(1, 4);
            qualities[at] = ',';
        }
    }

    private int nextError() {
        return (int) (noise.nextExponential() / ERROR_RATE);
    }
}
