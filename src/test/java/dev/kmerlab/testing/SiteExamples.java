package dev.kmerlab.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that stand for a reader's own in the manual's pages on outbreaks and ploidy. */
public final class SiteExamples {
    private SiteExamples() {}

    /** Three assemblies and a pair of reads in {@code isolates}, their sheet, and a reference. */
    public static void writeOutbreak(Path folder) throws IOException {
        var dna = new Dna(25);
        List<String> genomes = Polyploids.haplotypes(dna.bases(10_000), "AAAA", dna);
        Files.createDirectory(folder.resolve("isolates"));
        Files.writeString(folder.resolve("reference.fa"), Dna.fasta(genomes.subList(0, 1), 70));
        var sheet = new StringBuilder("sample,file,ward\n");
        for (int i = 0; i < 3; i++) {
            Files.writeString(folder.resolve("isolates/P" + i + ".fa"), Dna.fasta(genomes.subList(i, i + 1), 70));
            sheet.append("P%1$d,isolates/P%1$d.fa,ICU\n".formatted(i));
        }
        for (String file : List.of("isolates/P3_R1.fq.gz", "isolates/P3_R2.fq.gz")) {
            writeReads(folder.resolve(file), dna.reads(genomes.getLast(), 1500, 150), dna);
            sheet.append("P3," + file + ",surgery\n");
        }
        Files.writeString(folder.resolve("isolates.csv"), sheet);
    }

    /** The reads of an allotetraploid, as {@code plant.fq.gz}. */
    public static void writePlant(Path folder) throws IOException {
        var dna = new Dna(26);
        List<String> reads = Polyploids.haplotypes(dna.bases(60_000), "AABB", dna).stream()
                .flatMap(haplotype -> dna.reads(haplotype, 10_000, 150).stream())
                .toList();
        writeReads(folder.resolve("plant.fq.gz"), reads, dna);
    }

    private static void writeReads(Path file, List<String> reads, Dna dna) throws IOException {
        Files.write(file, Fixtures.gzip(dna.fastq(reads, Fixtures.UNWRAPPED).getBytes(US_ASCII)));
    }
}
