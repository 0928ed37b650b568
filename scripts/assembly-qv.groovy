def opt = commandLine(args, '''
    Rate an assembly against its reads: QV, completeness and false duplications, as Merqury defines them.
    Usage: assembly-qv [OPTION...] ASSEMBLY READS...
    Each is sequence files, or a collection with every k-mer and its count.
    For several haplotypes, plots and the places of errors, use `kmerlab assess`.
      -k K                Length of k-mers: that of a collection given, or else 21.
      --solid N           The least count of a solid k-mer; 0 takes that of the fitted model (default: 0).
      --reference FASTA   The FASTA file that CRAM input was aligned to.
''')

def k = opt.k ?: kOf(opt.assembly, opt.reads) ?: 21
def (assembly, reads) = [opt.assembly, opt.reads].collect { loadOrBuild(it, k: k, reference: opt.reference) }
if (!assembly) throw new KmerlabException("$opt.assembly: has no k-mers")
if (reads.stats().min_count > 1) {
    throw new KmerlabException("${reads.name()}: was built with a filter; give its sequence files")
}

// Among true reads a second haplotype would pass unseen, so a file that could be one is judged alone, for the warning.
def inputs = opt.reads.findAll { it != '-' }.collectMany { files(it) }
for (name in inputs.size() > 1 ? inputs : []) {
    def file = new File(name)
    if (file.file && file.length() < 3 * assembly.total() && !(name ==~ /(?i).*\.(fq|fastq|sam|bam|cram)(\.\w+)?/)) {
        build(name, k: k).withCloseable { if (it) it.assess(assembly, solid: 1) }
    }
}

def judged = reads.assess(assembly, solid: opt.solid ?: null)
def complete = judged.hasCompleteness()
table([[kmers: judged.kmers(), unsupported: judged.unsupported(), qv: judged.unsupported() ? judged.qv().round(4) : 'inf',
        solid: complete ? judged.solidKmers() : '', completeness: complete ? judged.completeness().round(6) : '',
        solidFrom: complete ? judged.solidFrom() : '', duplication: judged.hasDuplication() ? judged.duplication().round(6) : '']]).save('-')
