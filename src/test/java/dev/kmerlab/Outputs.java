package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Run;
import dev.kmerlab.workbench.Session;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.groovy.GroovySession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** What programs read from kmerlab, and the words that they give it, as lines of the surface. It runs on tiny data. */
final class Outputs {
    /** Each gives a table. */
    private static final String TABLES = """
            a.top(1)
            a.sample(1)
            a.tally('count', 'gc', 'entropy')
            a.tally { kmer, count -> count }
            a.near(bases[0..30])
            a.windows(fasta)
            composition(fasta, k: 1)
            a.screen(fasta)
            a.histogram().table()
            a.jointHistogram(b).table()
            a.profile(bases).table()
            a.regions(fasta).table()
            a.track(fasta).table()
            a.assemble().table()
            entropyFilter().profile(bases).table()
            compare(a, b).table()
            compare(a, b).table('mash')
            matrix(a, b).table()
            model.table()
            judged.table()
            judged.bySequence()
            judged.spectra()
            judged.errors().table()
            h.table()
            h.screen(fasta)
            h.phase(fasta).table()
            h.phase(fasta).blocks()
            c.samples()
            c.search(fasta)
            c.type(fasta)
            c.gather(a)
            c.abundance(fasta).table()
            c.classify(fasta).table()
            clusters(c.compare().table('mash'), within: 1)
            cohort(fasta, other, minCount: 'auto').samples()
            c.compare().pcoa().table()
            c.growth().table()
            c.snps().table()
            c.snps().square()
            c.snps().samples()
            c.snps().clusters(1)
            build(testdata('vdv1dwv?.fa.gz'), k: 15).smudges(solid: 1, coverage: 1).table()
            build(testdata('vdv1dwv?.fa.gz'), k: 15).smudges(solid: 1, coverage: 1).pairs()
            c.matrix().table()
            """;

    /** Each has an option for which its page of help has no line of its own. */
    private static final String CALLS = """
            bases.kmers(k: 3)
            a.regions(fasta).save(scratch + '.bed', overwrite: true)
            a.assemble().save(scratch + '.fa', overwrite: true)
            judged.save(scratch + '.judged', overwrite: true)
            c.save(scratch + '.cohort', overwrite: true)
            c.save(to: scratch + '.cohort', overwrite: true)
            """;

    /** Each is refused with the words that could stand for the last. */
    private static final String CHOOSING_CALLS = """
            compare(a, b).table('?????')
            a.top(1).plot(x: 'count', kind: '?????')
            """;

    /** Each prints a table with a header. */
    private static final String COMMANDS = """
            screen a a.fa
            tally a count
            near a AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA
            windows a a.fa
            composition a.fa -k 1
            model HISTOGRAM -k 21
            assess a a.fa --solid 1 -o one
            assess a a.fa b.fa --solid 1 -o two
            hapmers a b --solid 1 -o parents
            hapmers a b --solid 1 --screen a.fa
            phase a b a.fa --solid 1
            bin a b a.fa --solid 1 -o single
            bin a b a.fa b.fa --solid 1 -o paired
            compare a b
            cohort samples c
            cohort search c a.fa
            cohort type c a.fa
            cohort compare c
            cohort growth c
            cohort snps c
            cohort clusters c --within 1
            cohort gather c a
            cohort abundance c a.fa
            cohort classify c a.fa
            cohort compare c --square hellinger
            cohort pcoa c
            cohort matrix c
            """;

    private static final String CHOOSING_COMMANDS = """
            --lang ?????
            build a.fa -o none --mode ?????
            build a.fa -o none --index ?????
            build a.fa -o none --evidence ?????
            union a b -o none --counts ?????
            histogram a --format ?????
            export a -o none --format ?????
            cohort tree c --method ?????
            cohort matrix c --format ?????
            """;

    private static final List<String> FOLDERS = List.of("one", "two", "parents", "single", "paired");
    private static final Path HISTOGRAM = Fixtures.TESTDATA.resolve("diploid.histo");

    private final Path folder;
    private final Session groovy = new GroovySession(false);
    private final List<String> lines = new ArrayList<>();

    Outputs(Path folder) {
        this.folder = folder;
    }

    Stream<String> lines() throws IOException {
        for (String name : List.of("a", "b")) {
            Files.writeString(folder.resolve(name + ".fa"), Dna.fasta(List.of(new Dna(name.charAt(0)).bases(100)), 70));
            run("build " + name + ".fa -o " + name).ok();
        }
        run("cohort build a b --mode count -o c").ok();
        addCommands();
        addFolders();
        addScripts();
        return lines.stream();
    }

    private void addCommands() {
        COMMANDS.lines()
                .forEach(command ->
                        addColumns("kmerlab " + command, header(run(command).ok())));
        for (String command : List.of("stats a", "stats c")) {
            run(command)
                    .ok()
                    .lines()
                    .forEach(line -> lines.add(
                            "key kmerlab " + command + ": " + header(line).getFirst()));
        }
        CHOOSING_COMMANDS
                .lines()
                .forEach(
                        command -> addChoices("kmerlab " + command, run(command).err()));
    }

    private void addFolders() throws IOException {
        for (String name : FOLDERS) {
            String command = COMMANDS.lines()
                    .filter(line -> line.endsWith("-o " + name))
                    .findFirst()
                    .orElseThrow();
            for (String file : Fixtures.names(folder.resolve(name))) {
                lines.add("file kmerlab " + command + ": " + file);
                if (file.endsWith(".tsv")) {
                    addColumns(
                            name + "/" + file,
                            header(Files.readString(folder.resolve(name).resolve(file))));
                }
            }
        }
    }

    private void addScripts() {
        groovy.setArguments("surface", List.of(folder.toString(), HISTOGRAM.toString()));
        evaluate("""
                (a, b) = ['a', 'b'].collect { load(args[0] + '/' + it) }
                (fasta, other, scratch) = ['a.fa', 'b.fa', 'scratch'].collect { args[0] + '/' + it }
                bases = sequences(fasta).first().letters()
                c = cohort(args[0] + '/c')
                h = hapmers(a, b, solid: 1)
                judged = a.assess(fasta, other, solid: 1)
                model = readHistogram(args[1], k: 21).fit()
                """);
        List<String> calls = TABLES.lines().toList();
        List<?> tables = (List<?>) evaluate(calls.toString());
        IntStream.range(0, calls.size()).forEach(i -> addColumns(calls.get(i), ((Table) tables.get(i)).columnNames()));
        evaluate(CALLS);
        CALLS.lines().forEach(call -> lines.add("script call " + call));
        CHOOSING_CALLS
                .lines()
                .forEach(call -> addChoices(
                        call,
                        String.valueOf(catchThrowable(() -> evaluate(call)).getMessage())));
        evaluate("[a, b, c, h]*.close()");
    }

    /** With their places, so that more can come only at the end. */
    private void addColumns(String source, List<String> names) {
        IntStream.range(0, names.size())
                .forEach(i -> lines.add("column %s: %02d %s".formatted(source, i + 1, names.get(i))));
    }

    private void addChoices(String source, String refusal) {
        Matcher words = Pattern.compile("choose from (.*)").matcher(refusal);
        assertThat(words.find()).as(refusal).isTrue();
        Stream.of(words.group(1).split(", ", -1)).forEach(word -> lines.add("choice " + source.replace("?????", word)));
    }

    private static List<String> header(String text) {
        return List.of(text.lines().findFirst().orElseThrow().split("\t", -1));
    }

    private Object evaluate(String code) {
        return groovy.evaluate(new Source("surface", code));
    }

    private Run run(String command) {
        return Run.kmerlab(Stream.of(command.split(" ", -1))
                .map(word -> word.matches("[abc](\\.fa)?|none") || FOLDERS.contains(word)
                        ? folder.resolve(word)
                        : word.equals("HISTOGRAM") ? HISTOGRAM : word)
                .toArray());
    }
}
