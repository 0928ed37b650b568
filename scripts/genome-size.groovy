def opt = commandLine(args, '''
    Estimate genome size and coverage from reads.
    Usage: genome-size [OPTION...] READS...
    READS are sequence files, or one collection. Where the heterozygous peak is the highest, the size is that of
    both haplotypes together: look at the plot.
      -k K          Length of k-mers: that of a collection given, or else 31.
      --plot FILE   Save the spectrum as PNG, SVG or PDF.
''')

def spectrum = loadOrBuild(opt.reads, k: opt.k).spectrum()
if (opt.plot) spectrum.plot().save(opt.plot)

table([[genomeSize: spectrum.genomeSize(), kmerCoverage: spectrum.coverage().round(2),
        trough: spectrum.trough(), peak: spectrum.peak()]]).save('-')
