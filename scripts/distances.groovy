def opt = commandLine(args, '''
    Measure the distances between samples, and group them.
    Usage: distances [OPTION...] SAMPLES...
    Each sample is a sequence file or a collection.
      -k K             Length of k-mers: that of a collection given, or else 21.
      --measure NAME   What to print: mash, jaccard, containment or brayCurtis (default: mash).
      --within D       Samples linked by Mash distances up to this are one group (default: 0.05).
      --pairs          Take FASTQ files named as mates or lanes (_R1, _2, _L001) as one sample.
      --plot FILE      Save a heat map as PNG, SVG or PDF.
''')

def k = opt.k ?: kOf(opt.samples) ?: 21
def all = compare(sampleFiles(opt.samples, pairs: opt.pairs).collect { name, own -> loadOrBuild(own, k: k).named(name) })
if (opt.plot) all.plot(opt.measure).save(opt.plot)

def groups = all.names().indices.collect()
[groups.indices, groups.indices].eachCombination { a, b ->
    def (from, to) = [groups[a], groups[b]]
    if (all.mash(a, b) <= opt.within) groups = groups.collect { it == from ? to : it }
}
def numbers = table(groups.collect { [group: groups.toUnique().indexOf(it) + 1] })
all.table(opt.measure).insertColumn(1, numbers['group']).save('-')
