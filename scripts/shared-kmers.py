opt = commandLine(args, '''
    Count the k-mers that two samples share, and those that only one holds (Python).
    Usage: shared-kmers [OPTION...] FIRST SECOND
    Each is a sequence file or a collection.
      -k K   Length of k-mers (default: 31).
''')

a, b = [loadOrBuild(opt[name], k=opt['k']) for name in ('first', 'second')]
for part, kmers in ('both', a & b), ('first', a - b), ('second', b - a):
    print '%s\t%d' % (part, kmers.size())
