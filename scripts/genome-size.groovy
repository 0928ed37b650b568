def opt = commandLine(args, '''
    Estimate genome size, coverage and heterozygosity from reads.
    Usage: genome-size [OPTION...] READS...
    READS are sequence files, or one collection. The size and coverage are those of one haplotype, and kmerCoverage is
    that of all haplotypes together.
      -k K                Length of k-mers: that of a collection given, or else 31.
      --ploidy N          From 1 to 8; 0 takes what the peaks suggest (default: 0).
      --coverage X        One haplotype's k-mer coverage, roughly, to say which peak is which; 0 is unknown (default: 0.0).
      --plot FILE         Save the model over the spectrum as PNG, SVG or PDF.
      --reference FASTA   The FASTA file that CRAM input was aligned to.
''')

def spectrum = loadOrBuild(opt.reads, k: opt.k, reference: opt.reference).spectrum()
def model
try {
    model = spectrum.fit(ploidy: opt.ploidy ?: null, coverage: opt.coverage ?: null)
} finally {
    if (opt.plot) (model ?: spectrum).plot().save(opt.plot)
}
model.notes().each { System.err.println "note: $it" }

// A shallow genome has no peak of its own to see, and the highest may be an organelle's.
double depth = model.coverage() * model.ploidy()
boolean seen = spectrum.hasPeak() && spectrum.peak() < 2 * depth && spectrum.peak() > depth / 4
def fitted = model.table()[0]
table([[genomeSize: model.genomeSize(), kmerCoverage: depth.round(2),
        trough: seen ? spectrum.trough() : model.solid() - 1, peak: seen ? spectrum.peak() : Math.round(depth)]
       + fitted.columnNames().tail().collectEntries { [it, fitted[it]] }]).save('-')
