package dev.kmerlab.bench;

import java.util.List;

/**
 * An input, and how each counter is run on it: k = 31, two threads.
 *
 * @param speedUp the target against the faster of KMC and FastK
 */
record Sample(String file, int minCount, double speedUp) {
    static final Sample ISOLATE = new Sample("isolate.fq", 2, 3.5);
    static final Sample COMMUNITY = new Sample("community.fq", 2, 4);
    static final Sample CHR_X = new Sample("chrX.fa", 1, 1.3);
    static final Sample PACBIO = new Sample("pacbio.fq", 1, 1.3);
    static final Sample BEE = new Sample("bee/SRR059298_subset.fastq.gz", 1, 0);
    static final List<Sample> TIMED = List.of(ISOLATE, COMMUNITY, new Sample("community.fq.gz", 2, 3), CHR_X, PACBIO);

    String stem() {
        return file.replaceFirst("\\W.*", "");
    }

    String path() {
        return "\"$DATA\"/" + file;
    }

    String kmerlab(String output) {
        return kmerlab(output, "--threads 2");
    }

    String kmerlab(String output, String options) {
        return "kmerlab build " + options + " --min-count " + minCount + " -o " + output + " " + path();
    }

    /** Counts are capped at 65,535, as is usual with KMC and quicker for it. */
    String kmc(String output) {
        return kmc(output, 31, 65_535);
    }

    String kmc(String output, int k, int cap) {
        return "kmc -hp -k" + k + " -ci" + minCount + " -cs" + cap + " -t2 -m2 "
                + (file.endsWith(".fa") ? "-fm " : "-fq ") + path() + " " + output + " .";
    }

    /** Through a link, since it unpacks a compressed file beside itself. */
    String fastK() {
        return "sh -c 'ln -sf " + path() + " . && exec FastK -k31 -t" + minCount + " -T2 -M4 -P. -Nout " + file + "'";
    }

    String jellyfish() {
        String source = file.endsWith(".gz") ? "<(gunzip <" + path() + ")" : path();
        return "jellyfish count -C -m 31 -s 200M -t 2 -L " + minCount + " -o out.jf " + source;
    }
}
