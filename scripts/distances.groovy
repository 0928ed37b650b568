def opt = commandLine(args, '''
    Measure the distances between samples, and group them.
    Usage: distances [OPTION...] SAMPLES...
    Each sample is a sequence file or a collection; or give a sample sheet.
      -k K                Length of k-mers: that of a collection given, or else 21.
      --measure NAME      What to print: mash, jaccard, containment or brayCurtis (default: mash).
      --within D          Samples linked by Mash distances up to this are one group (default: 0.05).
      --min-count N       Trust a sample's k-mers from this count on; reads need 2 or more (default: 1).
      --pairs             Take FASTQ files named as mates or lanes (_R1, _2, _L001) as one sample.
      --plot FILE         Save a heat map as PNG, SVG or PDF.
      --tree FILE         Save a neighbour-joining tree, as Newick or as a picture.
      --reference FASTA   The FASTA file that CRAM input was aligned to.
''')

def samples = sampleFiles(opt.samples, pairs: opt.pairs)
def k = opt.k ?: kOf(samples.values()) ?: 21
// A few collections are compared sooner as they are. Those that --min-count would all but empty go on, for the warning.
def few = samples.size() < 10 && samples.values().every { it.size() == 1 && new File(it[0]).directory }
def sets = few ? samples.collectEntries { name, own -> [name, loadOrBuild(own, k: k)] } : [:]
def all = few && sets.values().every { 20 * it.histogram().rows().tailMap(opt.minCount).values().sum(0) >= it.size() }
        ? compare(sets.collect { name, set -> set.where(minCount: opt.minCount).named(name) })
        : cohort(samples: samples, k: k, minCount: opt.minCount, reference: opt.reference,
                 mode: opt.measure == 'brayCurtis' ? 'count' : 'presence').compare()
if (opt.plot) all.plot(opt.measure).save(opt.plot)
if (opt.tree) all.tree().save(opt.tree)

def groups = clusters(all.table('mash'), within: opt.within)['cluster'].setName('group')
all.table(opt.measure).insertColumn(1, groups).save('-')
