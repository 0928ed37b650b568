opt = commandLine(args, '''
    Count the k-mers that two samples share, and those that only one holds (Python).
    Usage: shared-kmers [OPTION...] FIRST SECOND
    Each is a sequence file or a collection.
      -k K   Length of k-mers: that of a collection given, or else 31.
''')

samples = [opt['first'], opt['second']]
a, b = [loadOrBuild(sample, k=opt['k'] or kOf(samples)) for sample in samples]
for part, kmers in ('both', a & b), ('first', a - b), ('second', b - a):
    print '%s\t%d' % (part, kmers.size())
