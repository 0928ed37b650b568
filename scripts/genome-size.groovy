def opt = commandLine(args, '''
    Estimate genome size and coverage from reads.
    Usage: genome-size [OPTION...] READS...
    READS are sequence files, or one collection.
      -k K          Length of k-mers (default: 31).
      --plot FILE   Save the spectrum as PNG or SVG.
''')

def spectrum = loadOrBuild(opt.reads, k: opt.k).spectrum()
if (opt.plot) spectrum.plot().save(opt.plot)

table([[genomeSize: spectrum.genomeSize(), kmerCoverage: spectrum.coverage().round(2),
        trough: spectrum.trough(), peak: spectrum.peak()]]).save('-')
