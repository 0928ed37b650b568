def opt = commandLine(args, '''
    Rate an assembly against its reads: QV and completeness, as Merqury defines them.
    Usage: assembly-qv [OPTION...] ASSEMBLY READS...
    Each is sequence files, or a collection with every k-mer and its count.
      -k K        Length of k-mers: that of a collection given, or else 21.
      --solid N   The least count of a solid k-mer; 0 takes the one above the trough (default: 0).
''')

def k = opt.k ?: kOf(opt.assembly, opt.reads) ?: 21
def (assembly, reads) = [opt.assembly, opt.reads].collect { loadOrBuild(it, k: k) }
if (!assembly) throw new KmerlabException("$opt.assembly: has no k-mers")
for (collection in [assembly, reads]) {
    def stats = collection.stats()
    if (stats.mode != 'count' || stats.min_count > 1 || stats.max_count || stats.entropy != null) {
        throw new KmerlabException("${collection.name()}: was built with a filter or without counts; give its sequence files")
    }
}

long unsupported = (assembly - reads).total()
double errorRate = 1 - Math.pow(1 - unsupported / (double) assembly.total(), 1d / assembly.k())
def solid = reads.where(minCount: opt.solid ?: reads.spectrum().trough() + 1)

table([[kmers: assembly.total(), unsupported: unsupported, qv: unsupported ? (-10 * Math.log10(errorRate)).round(4) : 'inf',
        solid: solid.size(), completeness: solid.containment(assembly).round(6)]]).save('-')
