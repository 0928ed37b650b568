import groovy.transform.CompileStatic
import java.util.stream.StreamSupport
import org.hipparchus.distribution.discrete.HypergeometricDistribution

def opt = commandLine(args, '''
    Find the sequences that go with a yes-or-no column of a cohort's sheet, by Fisher's exact test.
    Usage: associate [OPTION...] COHORT COLUMN
    Each colour set is one test, and the p-values are multiplied by their number (Bonferroni). It prints the significant
    k-mers joined into sequences, each with the figures of its best k-mer. Samples with an empty cell, NA or - are left out.
    The test knows nothing of population structure: whatever marks a lineage that is rich in cases is significant too.
      --yes VALUE         The value of the cases; all others are controls. Not needed for yes/no, true/false, 1/0 or R/S.
      --alpha P           The greatest corrected p-value (default: 0.05).
      -o, --output FILE   Write the sequences as FASTA too.
      --overwrite         Replace that file if it exists.
''')
if (opt.alpha <= 0 || opt.alpha > 1) throw new UsageException('--alpha must be above 0 and at most 1')

def all = Kmerlab.loadCohort(opt.cohort)
def values = [all.names(), all.samples()[opt.column].asList()].transpose()
        .collectEntries { name, cell -> [name, cell == null ? '' : "$cell".toLowerCase()] }
        .findAll { !(it.value in ['', 'na', 'n/a', '-']) }
def yes = opt.yes ? [opt.yes.toLowerCase()] : ['yes', 'y', 'true', '1', 'r', 'resistant']
def strays = opt.yes ? [] : values.values().toSet() - yes - ['no', 'n', 'false', '0', 's', 'susceptible']
if (strays) throw new UsageException("'${strays.min()}' in the column $opt.column is neither yes nor no; name the cases with --yes")
Set<String> cases = values.findAll { it.value in yes }.keySet()
if (!cases || cases.size() == values.size()) {
    throw new UsageException("the column $opt.column has ${cases.size()} cases among ${values.size()} samples; the test needs cases and controls")
}
def tested = all.select(values.keySet())

@CompileStatic
static int among(List<String> holders, Set<String> cases) {
    int found = 0
    for (String name : holders) if (cases.contains(name)) found++
    found
}

// Two-sided: the chance of a table that is no likelier than this one.
def chances = { int holders ->
    def odds = new HypergeometricDistribution(tested.size(), cases.size(), holders)
    (0..holders).collect { odds.probability(it) }
}.memoize()
def fisher = { int inCases, int holders ->
    def each = chances(holders)
    Math.min(1d, each.findAll { it <= each[inCases] * (1 + 1e-7d) }.sum() as double)
}.memoize()

// What all samples hold cannot be tested. With counts, several colour sets have the same holders, and are one test.
long tests = StreamSupport.stream(tested.colourSets().spliterator(), false)
        .map { it.holders() }.filter { it.size() < tested.size() }
        .with { tested.mode() == Mode.COUNT ? it.distinct() : it }.count()
def significant = tested.where { List<String> holders ->
    holders.size() < tested.size() && fisher(among(holders, cases), holders.size()) * tests <= opt.alpha
}

def ofCases = tested.select(cases).kmers()
def unitigs = significant.assemble()
def rows = unitigs.collect { unitig ->
    def counts = [ofCases.profile(unitig.sequence()).counts(), unitig.counts()]*.toList().transpose().toSet()
    def (int inCases, int holders) = counts.sort().min { fisher(it[0] as int, it[1] as int) }
    [length: unitig.sequence().length(), cases: inCases, controls: holders - inCases, p: fisher(inCases, holders),
     corrected: fisher(inCases, holders) * tests, sequence: unitig.sequence()]
}.sort { a, b -> a.p <=> b.p ?: b.length <=> a.length ?: a.sequence <=> b.sequence }

if (opt.output) unitigs.save(opt.output, overwrite: opt.overwrite)
def brief = { double p -> String.format(Locale.ROOT, '%.3g', p) }
if (rows) table(rows.collect { it + [p: brief(it.p), corrected: brief(it.corrected)] }).save('-')
else println 'length\tcases\tcontrols\tp\tcorrected\tsequence'
System.err.println "${cases.size()} cases and ${tested.size() - cases.size()} controls; $tests colour sets tested, at p <= " +
        brief(opt.alpha / Math.max(1, tests)) + "; ${significant.size()} significant k-mers"
System.err.println 'warning: this test knows nothing of population structure, so a hit may only mark a lineage;' +
        ' pyseer corrects for that, from `kmerlab cohort matrix --format pyseer --unitigs`'
