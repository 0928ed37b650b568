package dev.kmerlab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.Fields;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputOptions;
import dev.kmerlab.io.OutputFile;
import dev.kmerlab.io.Spared;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.io.TextSink;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.table.TableText;
import dev.kmerlab.value.KmerlabException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the files of an assessment. None appears until all are complete. */
final class AssessmentFolder {
    private static final int PIECE_BYTES = 1 << 18;

    private final Assessment assessment;
    private final Path folder;
    private final boolean overwrite;
    private final List<OutputFile> files = new ArrayList<>();
    private final AssessmentReport report;

    private AssessmentFolder(Assessment assessment, Path folder, boolean overwrite) {
        this.assessment = assessment;
        this.folder = folder;
        this.overwrite = overwrite;
        report = new AssessmentReport(assessment);
    }

    /** Returns the path of the report. */
    static Path write(Assessment assessment, Path folder, boolean overwrite) {
        if (Files.exists(folder.resolve(Metadata.FILE))) {
            throw new KmerlabException(folder + ": is a collection; choose another folder");
        } else if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new KmerlabException(folder + ": is a file, not a folder");
        }
        AssessmentFolder writer = new AssessmentFolder(assessment, folder, overwrite);
        try {
            writer.writeAll();
            writer.files.forEach(OutputFile::finish);
            writer.files.reversed().forEach(OutputFile::publish);
        } finally {
            writer.files.forEach(OutputFile::close);
        }
        return folder.resolve("report.html");
    }

    private void writeAll() {
        OutputFile page = open("report.html");
        TableText.write(assessment.table(), '\t', open("summary.tsv"));
        TableText.write(assessment.spectra(), '\t', open("spectra.tsv"));
        List<Assessment.Assembly> assemblies = assessment.assemblies();
        draw("spectra-cn.png", assessment.plot());
        draw("spectra-asm.png", assessment.plotByAssembly());
        for (int i = 0; assemblies.size() > 1 && i < assemblies.size(); i++) {
            draw(prefix(i) + "spectra-cn.png", assessment.plot(assemblies.get(i).name()));
        }
        if (assemblies.stream().allMatch(assembly -> assembly.file() != null)) {
            writeSequences(open("sequences.tsv"));
            for (int i = 0; i < assemblies.size(); i++) {
                assessment.errors(assemblies.get(i).name()).write(open(prefix(i) + "errors.bed"));
            }
        } else {
            assessment.reads().resources().monitor().warning(AssessmentReport.NO_SEQUENCES);
        }
        page.write(report.html().getBytes(UTF_8));
    }

    /** Nothing for one assembly, and for two their names, or their numbers if those would not do for files. */
    private String prefix(int assembly) {
        List<String> names =
                assessment.assemblies().stream().map(Assessment.Assembly::name).toList();
        boolean arePlain = names.stream().allMatch(name -> name.matches("\\w[\\w.+-]{0,99}"));
        return names.size() == 1 ? "" : (arePlain ? names.get(assembly) : "assembly" + (assembly + 1)) + ".";
    }

    private void draw(String name, Plot plot) {
        open(name).write(plot.png());
        report.add(plot);
    }

    private void writeSequences(TextSink sink) {
        TextBuffer text = new TextBuffer().append("assembly\tid\tlength\tkmers\tunsupported\tqv\n");
        assessment.forEachSequence((assembly, row) -> {
            text.append(Fields.quote(assembly, '\t')).append('\t').append(Fields.quote(row.id(), '\t'));
            text.append('\t').number(row.length()).append('\t').number(row.kmers());
            text.append('\t').number(row.kmers() - row.found());
            text.append('\t').append(TableText.number(assessment.qvOf(row))).append('\n');
            report.add(assembly, row);
            if (text.length() > PIECE_BYTES) {
                sink.append(text);
                text.clear();
            }
        });
        sink.append(text);
    }

    private OutputFile open(String name) {
        Path file = folder.resolve(name);
        List<Input> inputs = assessment.assemblies().stream()
                .flatMap(assembly -> Stream.ofNullable(assembly.file()))
                .toList();
        Spared.require(inputs, InputOptions.NONE, List.of(file));
        files.add(new OutputFile(file, overwrite));
        return files.getLast();
    }
}
