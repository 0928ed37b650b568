def opt = commandLine(args, '''
    Count the core and accessory k-mers of a pangenome.
    Usage: pangenome [OPTION...] GENOMES...
    Each genome is a sequence file or a collection; or give a sample sheet. It prints how many k-mers are in each number of genomes.
      -k K                Length of k-mers: that of a collection given, or else 31.
      --core-share F      The share of the genomes that hold a core k-mer (default: 1.0).
      --min-count N       Trust a genome's k-mers from this count on; reads need auto, or 2 or more (default: 1).
      --pairs             Take FASTQ files named as mates or lanes (_R1, _2, _L001) as one sample.
      --core DIR          Save the core as a collection.
      --accessory DIR     Save the rest.
      --reference FASTA   The FASTA file that CRAM input was aligned to.
      --overwrite         Replace those collections if they exist.
''')

if (opt.coreShare <= 0 || opt.coreShare > 1) throw new UsageException('--core-share must be above 0 and at most 1')

def genomes = cohort(samples: sampleFiles(opt.genomes, pairs: opt.pairs), k: opt.k, minCount: opt.minCount,
                     reference: opt.reference)
int least = Math.ceil(opt.coreShare * genomes.size() - 1e-9)
def pangenome = genomes.kmers()  // a k-mer's count is the number of genomes that hold it

if (opt.core) pangenome.where(minCount: least).save(opt.core, overwrite: opt.overwrite)
if (opt.accessory) pangenome.where(maxCount: least - 1).save(opt.accessory, overwrite: opt.overwrite)

def histogram = pangenome.histogram()
table((1..genomes.size()).collect { [genomes: it, kmers: histogram[it], part: it >= least ? 'core' : 'accessory'] }).save('-')
