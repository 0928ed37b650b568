// Draws docs/answers.png from the benchmark's inputs, and the charts of docs/benchmarks.md from its tables.
// From the top of the checkout: ./kmerlab run src/bench/figures.groovy DATA
import java.awt.image.BufferedImage
import javax.imageio.ImageIO

def data = args[0]
def (width, height) = [500, 400]

def model = build("$data/isolate.fq", k: 21).spectrum().fit()
def sheet = File.createTempFile('genomes', '.tsv').tap { deleteOnExit() }
table(sampleFiles("$data/genomes/*.fa").collect { name, own ->
    def species = name.takeBefore('_')
    [sample: name.takeAfter('_'), file: new File(own[0]).absolutePath, species: "${species[0]}. ${species.drop(1).toLowerCase()}"]
}).save(sheet, overwrite: true)
def genomes = cohort(sheet)
def panels = [
    model.plot().title(sprintf('How large is the genome? %.2f Mbp', model.genomeSize() / 1e6)),
    genomes.abundance("$data/community.fq").plot('species').title('Who is in the metagenome?'),
    genomes.select(species: 'S. aureus').compare().tree().plot().title('How are the strains of S. aureus related?')]

def picture = new BufferedImage(width * panels.size(), height, BufferedImage.TYPE_INT_RGB)
panels.eachWithIndex { plot, i ->
    picture.graphics.drawImage(ImageIO.read(new ByteArrayInputStream(plot.size(width, height).png())), width * i, 0, null)
}
ImageIO.write(picture, 'png', new File('docs/answers.png'))

def rowsUnder(String header) {
    new File('docs/benchmarks.md').readLines().dropWhile { !it.startsWith(header) }.takeWhile { it }.drop(2)
            .collect { it.replace('`', '').tokenize('|')*.trim() }
}

def deep = rowsUnder('| gigabases | kmerlab s |').collectMany { row ->
    [kmerlab: row[1], KMC: row[3]].collect { counter, seconds -> [gigabases: row[0] as int, seconds: seconds as double, counter: counter] }
}
table(deep).plot(x: 'gigabases', y: 'seconds', colour: 'counter', kind: 'line').xRange(0, 20).yRange(0, 400)
        .title('Counting a metagenome on two threads').size(800, 460).save('docs/deep.png')

def races = rowsUnder('| work | kmerlab | KMC | FastK |')
        .collect { work, ours, kmc, fastK, ratio ->
            [work: work, ratio: ratio as double, peer: (kmc as double) < (fastK as double) ? 'beside KMC' : 'beside FastK']
        }
table(races).plot(x: 'work', y: 'ratio', colour: 'peer').xLabel('').yLabel("kmerlab's speed over the faster peer's")
        .title('Whole process, two threads; below 1 the peer wins').size(1200, 460).save('docs/counting.png')
