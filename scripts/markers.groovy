def opt = commandLine(args, '''
    Find the k-mers that all of a target group hold and no other sample does.
    Usage: markers [OPTION...] SAMPLES...
    The SAMPLES before the word `versus` are the targets, and those after it the others, less any target.
    Each is a sequence file, a collection or a sample sheet.
      -k K                Length of k-mers: that of a collection given, or else 31.
      --entropy T         Leave out k-mers of this entropy or less (default: 0.7).
      --min-count N       Trust a sample's k-mers from this count on; reads need auto, or 2 or more (default: 1).
      --pairs             Take FASTQ files named as mates or lanes (_R1, _2, _L001) as one sample.
      -o, --output FILE   Write the markers as FASTA, joined into the longest sequences that have no branch.
      --min-length N      Write only the sequences with at least N bases, such as 100 for primers (default: 0).
      --reference FASTA   The FASTA file that CRAM input was aligned to.
      --overwrite         Replace that file if it exists.
''')

int versus = opt.samples.indexOf('versus')
if (versus < 1) throw new UsageException('name the samples as TARGET... versus OTHER...')
def targets = sampleFiles(opt.samples.take(versus), pairs: opt.pairs).collectEntries { name, own -> ['target ' + name, own] }
def wanted = targets.values().flatten().collect { new File(it).canonicalFile } as Set
def others = sampleFiles(opt.samples.drop(versus + 1), pairs: opt.pairs)
        .findAll { name, own -> !own.any { new File(it).canonicalFile in wanted } }
        .collectEntries { name, own -> ['other ' + name, own] }

def all = cohort(samples: targets + others, k: opt.k, minCount: opt.minCount, reference: opt.reference)
def group = all.select(targets.keySet())
def shared = group.core()
def markers = all.markers(group).where(entropy: opt.entropy)
if (opt.output) markers.assemble(minLength: opt.minLength).save(opt.output, overwrite: opt.overwrite)

table([[targets: targets.size(), others: others.size(), shared: shared.size(), markers: markers.size()]]).save('-')
