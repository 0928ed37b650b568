package dev.kmerlab.declared;

import static dev.kmerlab.declared.Common.RESOURCES;
import static dev.kmerlab.declared.Common.resources;
import static dev.kmerlab.operation.Form.SCRIPT;
import static dev.kmerlab.operation.Parameter.MANY;
import static dev.kmerlab.operation.Parameter.flag;
import static dev.kmerlab.operation.Parameter.operand;

import dev.kmerlab.cohort.SampleFolders;
import dev.kmerlab.cohort.SampleOptions;
import dev.kmerlab.cohort.SampleSheet;
import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.names.SampleNames;
import dev.kmerlab.operation.Declaration;
import dev.kmerlab.operation.Generic;
import dev.kmerlab.operation.Given;
import dev.kmerlab.operation.Kind;
import dev.kmerlab.operation.Operation;
import dev.kmerlab.operation.Parameter;
import dev.kmerlab.value.Monitor;
import dev.kmerlab.value.Resources;
import dev.kmerlab.workbench.script.Home;
import dev.kmerlab.workbench.script.ScriptUsage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a script needs around its work: files, arguments and resources. */
final class Scripting {
    private static final Parameter<String> NAMES =
            operand("NAME", Kind.NAME, "name", "").times(1, MANY);
    private static final Parameter<String> NAME = operand("NAME", Kind.TEXT, "name", "");
    private static final Parameter<String> WORDS =
            operand("ARG", Kind.TEXT, "usage text", "").times(1, MANY);
    private static final Parameter<Boolean> PAIRS =
            flag("pairs", "make the FASTQ files that look like mates or lanes one sample");

    static final List<Declaration> ALL = List.of(
            Operation.function("files", "the files or collections that patterns and '@LIST' files stand for")
                    .takes(NAMES)
                    .onPage("files testdata")
                    .help(
                            "groovy$ files(testdata('*.fa.gz')).size()  // => 4\npython$ len(files(testdata('*.fa.gz')))  # => 4\n")
                    .only(SCRIPT)
                    .gives(new Generic<List<String>>() {}, (_, given) -> names(InputNames.paths(given.all(NAMES)))),
            Operation.function("testdata", "the path of a sample that comes with kmerlab")
                    .only(SCRIPT)
                    .takes(NAME)
                    .onPage("files")
                    .help("""
                            Those are the honeybee reads bee_1.fq.gz and bee_2.fq.gz, and the viruses dwv, vdv1, vdv1dwv5 and
                            vdv1dwv9 (.fa.gz).
                            """)
                    .gives(
                            String.class,
                            (_, given) ->
                                    Home.testdata().resolve(given.get(NAME)).toString()),
            Operation.function("sampleFiles", "a map from each sample's label to its files, as cohort takes it")
                    .takes(NAMES, PAIRS, SampleChoice.NAME_COLUMN, SampleChoice.FILE_COLUMN)
                    .help("""
                            Each file or collection is a sample, and without pairs, files that look like mates or lanes get a warning.
                            A sample sheet stands for its samples. A folder of files is one sample, and a folder of those a sample each.
                            Samples of one name are labelled by their folders, as in compare and matrix.
                            $ sampleFiles(testdata('bee_?.fq.gz'), pairs: true)['bee']
                            """)
                    .only(SCRIPT)
                    .gives(new Generic<Map<String, List<String>>>() {}, (_, given) -> sampleFiles(given)),
            Operation.function(
                            "commandLine",
                            "read a script's arguments as its usage text describes them, and answer --help")
                    .takes(WORDS)
                    .help("""
                            Call it as commandLine(args, USAGE). The line `Usage: NAME [OPTION...] FIRST REST...` names the operands.
                            An indented line such as `--min-count N  Text (default: 2).` declares an option, which is a number if its
                            default is, a flag if it has no label, and a list if its label ends in dots. The result is a map, with keys
                            such as minCount.
                            $ commandLine(['-k', '21', 'a.fq'], 'Usage: demo READS...\\n  -k K  Length (default: 31).')['k'] + 1 == 22  // => true
                            """)
                    .only(SCRIPT)
                    .gives(new Generic<Map<String, @Nullable Object>>() {}, (_, given) -> {
                        List<String> words = given.all(WORDS);
                        if (words.isEmpty()) {
                            throw given.wrong("needs args and a usage text");
                        }
                        return new ScriptUsage(words.getLast()).parse(words.subList(0, words.size() - 1));
                    }),
            Operation.function("resources", "set what later work may use, and return it")
                    .only(SCRIPT)
                    .takes(RESOURCES)
                    .help("$ resources(threads: 2).threads()  // => 2\n")
                    .gives(Resources.class, (_, given) -> {
                        Resources.setDefaults(resources(given));
                        return Resources.defaults();
                    }));

    private Scripting() {}

    private static Map<String, List<String>> sampleFiles(Given given) {
        SampleOptions columns = new SampleOptions(
                given.optional(SampleChoice.NAME_COLUMN).orElse(null), given.all(SampleChoice.FILE_COLUMN), false);
        List<SampleNames.Sample> samples = new ArrayList<>();
        List<Path> files = new ArrayList<>();
        for (Path path : InputNames.paths(given.all(NAMES))) {
            if (SampleSheet.isAt(path, columns)) {
                samples.addAll(SampleSheet.read(path, columns, given.monitor()).samples());
            } else {
                files.add(path);
            }
        }
        List<SampleNames.Sample> grouped = SampleNames.grouped(files);
        if (!given.is(PAIRS)) {
            warnOfMates(grouped, given.monitor());
        }
        samples.addAll(SampleFolders.opened(given.is(PAIRS) ? grouped : SampleNames.separate(files), given.monitor()));
        Map<String, List<String>> labelled = new LinkedHashMap<>();
        SampleNames.labelled(samples).forEach((label, own) -> labelled.put(label, names(own)));
        return labelled;
    }

    private static void warnOfMates(List<SampleNames.Sample> grouped, Monitor monitor) {
        List<SampleNames.Sample> joined =
                grouped.stream().filter(sample -> sample.files().size() > 1).toList();
        if (!joined.isEmpty()) {
            List<Path> example = joined.getFirst().files();
            monitor.warning(example.get(0) + " and " + example.get(1) + " look like mates or lanes of one sample"
                    + (joined.size() > 1 ? ", as do others" : "")
                    + ", but each file is taken as a sample; use --pairs (pairs: true) to join them");
        }
    }

    private static List<String> names(List<Path> paths) {
        return paths.stream().map(Path::toString).toList();
    }
}
