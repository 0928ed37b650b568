def opt = commandLine(args, '''
    Mask low-complexity sequence, and print it as FASTA.
    Usage: mask [OPTION...] FILES...
      -k K            Length of k-mers (default: 31).
      --threshold T   Mask the k-mers of this entropy or less (default: 0.7).
      --hard          With N, and not in lower case.
''')

def lowComplexity = entropyFilter(k: opt.k, threshold: opt.threshold)
System.out.withWriter('UTF-8') { out ->
    for (file in opt.files) {
        for (record in sequences(file)) {
            out << ">${record.header()}\n" << lowComplexity.mask(record, letter: opt.hard ? 'N' : null) << '\n'
        }
    }
}
