package dev.kmerlab.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kmerlab.value.KmerlabException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file says about it, if it is FASTA or FASTQ. Any other file is refused, with what it is and what
 * to do.
 *
 * @param titleLines the lines up to the last one above the first record that is neither blank nor a comment
 */
record Preamble(boolean fastq, int titleLines) {
    private static final int MAX_TITLES = 10;
    private static final String CONVERT_READS = "; convert it with `samtools fastq FILE`, which can be piped in";
    private static final String SAVE_AS_FASTA = " format; download or save it as FASTA";

    static Preamble of(Content content) {
        String refusal = content.isKff() ? "KFF, which holds k-mers and not sequences" : binaryFormat(content.head());
        if (refusal != null) {
            throw refuse(content, refusal);
        }
        Iterator<String> lines = new String(content.head(), ISO_8859_1).lines().iterator();
        int titles = 0;
        int lastTitle = 0;
        for (int number = 1; lines.hasNext() && titles <= MAX_TITLES; number++) {
            String line = lines.next().replace("\357\273\277", "").strip();
            boolean isRecord = line.startsWith(">") || line.startsWith("@");
            refusal = isRecord ? alignmentHeader(line) : textFormat(line);
            if (refusal != null) {
                throw refuse(content, refusal);
            }
            if (isRecord) {
                return new Preamble(line.startsWith("@"), lastTitle);
            }
            if (!line.isEmpty() && !isComment(line)) {
                titles++;
                lastTitle = number;
            }
        }
        if (titles > 0) {
            throw refuse(content, "neither FASTA nor FASTQ: no line near its start begins with '>' or '@'");
        }
        return new Preamble(false, 0);
    }

    private static @Nullable String binaryFormat(byte[] head) {
        if (Signature.starts(head, "BAM\1")) {
            return "BAM" + CONVERT_READS;
        } else if (Signature.starts(head, "CRAM") && head.length > 4 && head[4] < '\t') {
            return "CRAM" + CONVERT_READS;
        } else if (Signature.at(head, 257, "ustar\0") || Signature.at(head, 257, "ustar  \0")) {
            return "a tar archive; unpack it with `tar xf FILE` and give the files in it";
        } else if (Signature.starts(head, "PK\3\4") || Signature.starts(head, "PK\5\6")) {
            return "a zip archive (or an office document); unzip it and give the files in it";
        } else if (Signature.starts(head, "NCBI.sra")) {
            return "an SRA archive; convert it with `fasterq-dump FILE`";
        }
        return null;
    }

    private static @Nullable String alignmentHeader(String line) {
        boolean sam = line.length() > 6 && line.charAt(3) == '\t' && line.matches("(?s)@(HD|SQ|RG|PG|CO)\t.*");
        return sam ? "SAM" + CONVERT_READS : null;
    }

    private static @Nullable String textFormat(String line) {
        if (line.isEmpty() || isComment(line)) {
            return null;
        } else if (line.indexOf(0) >= 0) {
            return "binary data, not FASTA or FASTQ";
        } else if (line.matches("(?is)<(!doctype|html|head|body|\\?xml).*")) {
            return "an HTML or XML page, probably an error from a download; download the file again";
        } else if (line.matches("(?s)LOCUS\\s.*")) {
            return "in GenBank" + SAVE_AS_FASTA;
        } else if (line.startsWith("ID   ")) {
            return "in EMBL" + SAVE_AS_FASTA;
        } else if (line.startsWith("{\\rtf")) {
            return "a rich-text document; save it as plain text";
        } else if (line.matches("(?s)[^\t]+\t\\d+\t[^\t]+\t\\d+\t\\d+(\t[^\t]+){6}.*")) {
            return "SAM" + CONVERT_READS;
        } else if (line.matches("(?i)[\\d\\s]*+[ACGTUN][ACGTUNRYKMSWBDHV\\s\\d-]*+") && mostlyBases(line)) {
            return "bases with no header; put a line such as `>name` above them";
        }
        return null;
    }

    private static boolean mostlyBases(String line) {
        String letters = line.replaceAll("[\\s\\d]", "");
        return letters.length() >= 4 && letters.replaceAll("(?i)[ACGTUN]", "").length() * 5 <= letters.length();
    }

    private static boolean isComment(String line) {
        return line.startsWith(";") || line.startsWith("#");
    }

    private static KmerlabException refuse(Content content, String what) {
        return new KmerlabException(content.name() + ": this is " + what);
    }
}
