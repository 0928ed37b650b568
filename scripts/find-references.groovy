def opt = commandLine(args, '''
    Tell which reference genomes a metagenome holds.
    Usage: find-references [OPTION...] SAMPLE REFERENCES...
    SAMPLE is a collection, a file, a quoted pattern or @LIST. The REFERENCES are files, collections or a sample sheet.
    The depth is the median count of the k-mers found. For identity and abundance, and among near strains, see `kmerlab cohort abundance`.
      -k K                Length of k-mers: that of a collection given, or else 31.
      --min-count N       Trust the sample's k-mers from this count on (default: 1).
      --pairs             Take FASTQ files after SAMPLE as its mates and lanes.
      --reference FASTA   The FASTA file that CRAM input was aligned to.
''')

def (reads, others) = files(opt.references).split { it =~ /(?i)\.f(ast)?q(\.\w+)?$/ }
if (reads && !opt.pairs) throw new UsageException("${reads[0]}: reads are no reference; for a sample of several files, quote its pattern or use --pairs")

def references = sampleFiles(others)
def k = opt.k ?: kOf(opt.sample, references.values())
def sample = loadOrBuild(opt.sample, reads, k: k, reference: opt.reference).where(minCount: opt.minCount)

def rows = references.collect { name, own ->
    loadOrBuild(own, k: k).withCloseable { reference ->
        def found = intersect([sample, reference], counts: 'left').histogram()
        long seen = 0
        def depth = found.rows().find { count, kmers -> (seen += kmers) * 2 >= found.distinct() }?.key ?: 0
        [reference: name, kmers: reference.size(), found: found.distinct(),
         containment: (found.distinct() / Math.max(1d, reference.size())).round(4), depth: depth, file: own.first()]
    }
}
table(rows.sort { -it.containment }).save('-')
