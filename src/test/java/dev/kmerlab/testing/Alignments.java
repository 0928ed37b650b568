package dev.kmerlab.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Seeded reads aligned to a small genome, as SAM text. */
public final class Alignments {
    public final List<String> genome = new ArrayList<>();

    private final Dna dna;
    private final StringBuilder sam = new StringBuilder("@HD\tVN:1.6\n");

    /** Pairs in either order, single and unmapped reads, further alignments, clips, indels, and two long reads. */
    public Alignments(long seed, int templates) {
        dna = new Dna(seed);
        for (int length : new int[] {300_000, 3000, 5000}) {
            sam.append("@SQ\tSN:s" + genome.size() + "\tLN:" + length + "\n");
            genome.add(dna.bases(length));
        }
        sam.append("@CO\t" + "long ".repeat(30_000) + "\n");
        for (int i = 0; i < templates; i++) {
            String name = "read" + i;
            int strand = 16 * dna.below(2);
            switch (dna.below(6)) {
                case 0 -> add(name, strand, 20 + dna.below(150), true);
                case 1 -> add(name, 4, 1 + dna.below(150), dna.below(2) == 0);
                case 2 -> {
                    add(name, 1 + 128 + strand, 101, true);
                    add(name, 1 + 64 + 2048, 50, true);
                    add(name, 1 + 64 + 16 - strand, 100, true);
                }
                case 3 -> {
                    add(name, 256 + strand, 80, false);
                    add(name, 512 + 1024 + strand, 80, dna.below(2) == 0);
                }
                default -> {
                    add(name, 1 + 64 + strand, 100, true);
                    add(name, 1 + 128 + 4 * dna.below(2), 99, true);
                }
            }
        }
        add("forward", 0, 270_001, true);
        add("reversed", 16, 30_000, true);
        sam.append("empty\t4\t*\t0\t0\t*\t*\t0\t0\t*\t*\n");
    }

    /** Writes {@code reads.sam} and {@code genome.fa}, which is partly in lower case. */
    public void write(Path folder) throws IOException {
        Files.writeString(folder.resolve("reads.sam"), sam);
        Files.writeString(folder.resolve("genome.fa"), Dna.fasta(genome, 70).replace("AC", "ac"));
    }

    /** Runs a script of samtools, which is told to look for references in that folder alone. */
    public static String samtools(Path folder, String script) {
        var builder = new ProcessBuilder("bash", "-o", "pipefail", "-ec", script).directory(folder.toFile());
        builder.environment().put("REF_PATH", folder.resolve("%s").toString());
        return Run.of(builder).ok();
    }

    private void add(String name, int flags, int length, boolean hasQualities) {
        String place = "*\t0\t0\t*";
        String bases = dna.letters("ACGT".repeat(40) + "NRYKMBDHVSW", length);
        if ((flags & 4) == 0) {
            int sequence = length > 1000 ? 0 : dna.below(genome.size());
            String reference = genome.get(sequence);
            int start = dna.below(reference.length() - length);
            place = "s" + sequence + "\t" + (start + 1) + "\t60\t3S7M2I2D" + (length - 12) + "M";
            bases = dna.bases(3)
                    + reference.substring(start, start + 6)
                    + dna.letters("ACGTNR", 3)
                    + reference.substring(start + 9, start + length - 3);
        }
        String qualities = hasQualities ? dna.letters("!@+>AI~", length) : "*";
        sam.append(String.join("\t", name, "" + flags, place, "*\t0\t0", bases, qualities, "XT:Z:a tag\n"));
    }
}
