def opt = commandLine(args, '''
    Sort a child's reads by parent, and show how well its assembly is phased.
    Usage: trio [OPTION...] MOTHER FATHER [READS...]
    Each parent is a collection, an assembly, or reads: a file, a quoted pattern or @LIST. READS are the child's:
    one file, or two of mates. They go into files named mother, father and unknown.
      -o, --output FOLDER   Where everything is written.
      --assembly FILE...    The child's contigs, for hapmers.tsv and hapmers.png. `kmerlab phase` gives their blocks.
      --child FILE...       Its accurate reads, or their collection, to keep only the hap-mers that it inherited.
      -k K                  Length of k-mers: that of a collection given, or else 21.
      --solid N             The least count of a solid k-mer, which is otherwise chosen for each sample.
      --mother-solid N      The same for the mother alone.
      --father-solid N      For the father.
      --child-solid N       For the child.
      --interleaved         Mates alternate in one file, whatever their names.
      --reference FASTA     The FASTA file that CRAM input was aligned to.
      --overwrite           Replace the outputs if they exist.
''')

if (!opt.output) throw new UsageException('-o FOLDER is needed')
if (!opt.reads && !opt.assembly) throw new UsageException('READS or --assembly FILE is needed')

// The parents' own files are often named as the bins are.
def clash = files(opt.mother, opt.father, opt.child, opt.assembly).find {
    def file = new File(it).canonicalFile
    file.parentFile == new File(opt.output).canonicalFile && file.name ==~ /(mother|father|unknown)(_[12])?\.f[aq](\.gz|\.zst)?/
}
if (clash && opt.reads) throw new UsageException("$clash: is an input, which a bin could replace; choose another folder")

def k = opt.k ?: kOf(opt.mother, opt.father, opt.child) ?: 21
def (mother, father, child) = [opt.mother, opt.father, opt.child].collect { it ? loadOrBuild(it, k: k, reference: opt.reference) : null }
def h = hapmers(mother, father, child: child, *: opt.subMap('solid', 'motherSolid', 'fatherSolid', 'childSolid'))

if (opt.reads) {
    System.err.println h.bin(opt.reads, to: opt.output, interleaved: opt.interleaved ?: null,
                             reference: opt.reference, overwrite: opt.overwrite)
}
if (opt.assembly) {
    def contigs = h.screen(opt.assembly)
    new File(opt.output).mkdirs()
    contigs.save("$opt.output/hapmers.tsv", overwrite: opt.overwrite)
    contigs.plot().save("$opt.output/hapmers.png")
}
h.table().save('-')
