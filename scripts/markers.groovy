def opt = commandLine(args, '''
    Find the k-mers that all of a target group hold and no other sample does.
    Usage: markers [OPTION...] SAMPLES...
    The SAMPLES before the word `versus` are the targets, and those after it the others, less any target.
      -k K                Length of k-mers: that of a collection given, or else 31.
      --entropy T         Leave out k-mers of this entropy or less (default: 0.7).
      --pairs             Take FASTQ files named as mates or lanes (_R1, _2, _L001) as one sample.
      -o, --output FILE   Write the markers as FASTA, joined into the longest sequences that have no branch.
      --min-length N      Write only the sequences with at least N bases, such as 100 for primers (default: 0).
      --overwrite         Replace that file if it exists.
''')

int versus = opt.samples.indexOf('versus')
if (versus < 1) throw new IllegalArgumentException('name the samples as TARGET... versus OTHER...')
def wanted = files(opt.samples.take(versus))
def rest = files(opt.samples.drop(versus + 1)).findAll { other -> !wanted.any { new File(it).canonicalFile == new File(other).canonicalFile } }
def (targets, others) = sampleFiles(wanted, rest, pairs: opt.pairs).values().toList().split { own -> own.any { it in wanted } }

def k = opt.k ?: kOf(targets, others)
def shared = intersect(targets.collect { loadOrBuild(it, k: k) })
def markers = subtract([shared] + others.collect { loadOrBuild(it, k: k) }).where(entropy: opt.entropy)
if (opt.output) markers.assemble(minLength: opt.minLength).save(opt.output, overwrite: opt.overwrite)

table([[targets: targets.size(), others: others.size(), shared: shared.size(), markers: markers.size()]]).save('-')
