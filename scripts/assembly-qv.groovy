def opt = commandLine(args, '''
    Rate an assembly against its reads: QV and completeness, as Merqury defines them.
    Usage: assembly-qv [OPTION...] ASSEMBLY READS...
    Each is sequence files, or a collection with every k-mer and its count.
      -k K        Length of k-mers (default: 21).
      --solid N   The least count of a solid k-mer; 0 takes the one above the trough (default: 0).
''')

def assembly = loadOrBuild(opt.assembly, k: opt.k)
def reads = loadOrBuild(opt.reads, k: opt.k)
if (!assembly) throw new KmerlabException("$opt.assembly: has no k-mers")

long unsupported = (assembly - reads).total()
double errorRate = 1 - Math.pow(1 - unsupported / (double) assembly.total(), 1d / opt.k)
def solid = reads.where(minCount: opt.solid ?: reads.spectrum().trough() + 1)

table([[kmers: assembly.total(), unsupported: unsupported, qv: unsupported ? (-10 * Math.log10(errorRate)).round(4) : 'inf',
        solid: solid.size(), completeness: solid.containment(assembly).round(6)]]).save('-')
