def opt = commandLine(args, '''
    Find the k-mers that all of a target group hold and no other sample does.
    Usage: markers [OPTION...] TARGETS OTHERS...
    TARGETS is a file, a collection, a quoted pattern or @LIST. A target among the OTHERS is left out of them.
      -k K                Length of k-mers (default: 31).
      --entropy T         Leave out k-mers of this entropy or less (default: 0.7).
      -o, --output FILE   Write the markers as FASTA, joined where they overlap.
''')

def targets = files(opt.targets)
def others = files(opt.others).findAll { other -> !targets.any { new File(it).canonicalFile == new File(other).canonicalFile } }

def shared = intersect(targets.collect { loadOrBuild(it, k: opt.k) })
def markers = subtract([shared] + others.collect { loadOrBuild(it, k: opt.k) }).where(entropy: opt.entropy)
if (opt.output) markers.export(opt.output, format: 'unitigs')

table([[targets: targets.size(), others: others.size(), shared: shared.size(), markers: markers.size()]]).save('-')
