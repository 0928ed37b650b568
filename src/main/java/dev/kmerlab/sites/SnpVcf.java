package dev.kmerlab.sites;

import dev.kmerlab.cohort.Selection;
import dev.kmerlab.count.Build;
import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.output.TextSink;
import dev.kmerlab.work.BucketWriter;
import dev.kmerlab.work.Job;
import dev.kmerlab.work.Piece;
import dev.kmerlab.work.SpillBuckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes the sites of the alignment whose flanks a reference holds once, as VCF with haploid genotypes. Each is spilled
 * by its place in the reference, as its mark and the colour sets of its alleles on the reference's strand.
 */
public final class SnpVcf {
    /** A bucket is a stretch of the reference, so short that its sites can be sorted in memory. */
    private static final int STRETCH_BITS = 18;

    private static final int ENTRY_WORDS = 1 + Site.BASES;
    private static final int PIECE_BYTES = 1 << 18;
    private static final String LETTERS = "ACGTN";

    private final ReferenceSites reference;
    private final Calls calls;
    private final TextSink sink;
    private final TextBuffer text = new TextBuffer();

    private SnpVcf(Selection selection, ReferenceSites reference, TextSink sink) {
        this.reference = reference;
        this.sink = sink;
        calls = new Calls(selection);
    }

    public static SiteTotals write(Selection selection, Input fasta, double minFraction, TextSink sink, Job whole) {
        List<String> names = SnpAlignment.words(selection.table().names());
        Job job = whole.sharingSpill(2);
        try (SiteSearch search = new SiteSearch(selection.colourSetNumbers(), job)) {
            ReferenceSites reference =
                    new ReferenceSites(fasta, selection.colourSetNumbers().k(), search.writer(), job.monitor());
            try (SpillBuckets stretches =
                    job.spill(1 + (int) (reference.start(reference.names().size()) >> STRETCH_BITS))) {
                List<Placer> placers = search.forEach(
                        "placing SNPs",
                        () -> new Placer(selection, stretches, job),
                        (placer, site, _) -> placer.add(site, minFraction),
                        _ -> {});
                placers.forEach(placer -> placer.out.finish());
                sink.append(header(reference, names));
                job.inOrder(
                        "writing",
                        stretches.buckets(),
                        () -> new SnpVcf(selection, reference, sink),
                        (writer, stretch, out) -> writer.writeStretch(stretches, stretch, out),
                        piece -> sink.write(piece.array()));
                return new SiteTotals(
                        placers.stream().mapToLong(placer -> placer.placed).sum(),
                        placers.stream().mapToLong(placer -> placer.aligned).sum(),
                        placers.stream()
                                .mapToLong(placer -> placer.calls.variable())
                                .sum());
            }
        }
    }

    private static TextBuffer header(ReferenceSites reference, List<String> samples) {
        TextBuffer text = new TextBuffer().append("##fileformat=VCFv4.2\n##source=kmerlab\n");
        for (int i = 0; i < reference.names().size(); i++) {
            text.append("##contig=<ID=" + reference.names().get(i) + ",length=")
                    .number(reference.start(i + 1) - reference.start(i))
                    .append(">\n");
        }
        return text.append("##FORMAT=<ID=GT,Number=1,Type=String,Description=\"Genotype\">\n")
                .append("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\t" + String.join("\t", samples) + "\n");
    }

    private void writeStretch(SpillBuckets stretches, int stretch, Consumer<Piece> out) {
        List<long[]> entries = new ArrayList<>();
        stretches.read(stretch, (words, from, to) -> {
            for (int at = from; at < to; at += ENTRY_WORDS) {
                entries.add(Arrays.copyOfRange(words, at, at + ENTRY_WORDS));
            }
        });
        entries.sort(Comparator.comparingLong(entry -> entry[Site.BASES]));
        for (int i = 0; i < entries.size(); i++) {
            appendLine(entries.get(i));
            if (text.length() > PIECE_BYTES || i == entries.size() - 1) {
                out.accept(Piece.of(sink.encode(text)));
                text.clear();
            }
        }
    }

    private void appendLine(long[] entry) {
        long offset = entry[Site.BASES] >>> ReferenceSites.BASE_BITS;
        int own = (int) entry[Site.BASES] & ((1 << ReferenceSites.BASE_BITS) - 1);
        int sequence = reference.sequenceAt(offset);
        calls.at(entry);
        StringBuilder alleles = new StringBuilder().append(LETTERS.charAt(own));
        for (int base = 0; base < Site.BASES; base++) {
            if (base != own && !calls.callers[base].isEmpty()) {
                alleles.append(LETTERS.charAt(base));
            }
        }
        text.append(reference.names().get(sequence)).append('\t').number(offset - reference.start(sequence) + 1);
        text.append("\t.");
        byte[] genotypes = new byte['Z'];
        for (int allele = 0; allele < alleles.length(); allele++) {
            text.append(allele < 2 ? '\t' : ',').append(alleles.charAt(allele));
            genotypes[alleles.charAt(allele)] = (byte) ('0' + allele);
        }
        genotypes['N'] = '.';
        genotypes['-'] = '.';
        text.append("\t.\tPASS\t.\tGT");
        for (byte call : calls.column()) {
            text.append('\t').append(genotypes[call]);
        }
        text.append('\n');
    }

    /** One thread's share of the sites. */
    private static final class Placer {
        private final Calls calls;
        private final BucketWriter out;
        private final long[] entry = new long[ENTRY_WORDS];
        private long aligned;
        private long placed;

        Placer(Selection selection, SpillBuckets stretches, Job job) {
            calls = new Calls(selection);
            out = new BucketWriter(stretches, Build.pageMemory(job.budget()), BucketWriter.Folder.NONE);
        }

        void add(Site site, double minFraction) {
            if (!calls.isAligned(site, minFraction)) {
                return;
            }
            aligned++;
            if (site.marks == 1) {
                placed++;
                for (int base = 0; base < Site.BASES; base++) {
                    entry[base] = site.counts[site.isMarkReversed ? 3 - base : base];
                }
                entry[Site.BASES] = site.mark;
                out.put((int) (site.mark >>> ReferenceSites.BASE_BITS >>> STRETCH_BITS), entry, 0, ENTRY_WORDS);
            }
        }
    }
}
