package dev.kmerlab.assessment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.io.output.SeparateOutputs;
import dev.kmerlab.io.output.TextSink;
import dev.kmerlab.io.reads.InputOptions;
import dev.kmerlab.store.Metadata;
import dev.kmerlab.table.TableText;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the files of an assessment. None appears until all are complete, and none of a replaced report stays. */
public final class AssessmentFolder {
    private static final int PIECE_BYTES = 1 << 18;

    private final Findings findings;
    private final Path folder;
    private final boolean overwrite;
    private final List<OutputFile> files = new ArrayList<>();
    private final AssessmentReport report;

    /** The files of the report that is being replaced, less those that are written again. */
    private final Set<String> stale;

    private AssessmentFolder(Findings findings, Path folder, boolean overwrite) {
        this.findings = findings;
        this.folder = folder;
        this.overwrite = overwrite;
        report = new AssessmentReport(findings);
        stale = overwrite ? optionalFilesIn(folder) : new HashSet<>();
    }

    /** Returns the path of the report. */
    public static Path write(Findings findings, Path folder, boolean overwrite) {
        if (Files.exists(folder.resolve(Metadata.FILE))) {
            throw new KmerlabException(folder + ": is a collection; choose another folder");
        } else if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new KmerlabException(folder + ": is a file, not a folder");
        }
        AssessmentFolder writer = new AssessmentFolder(findings, folder, overwrite);
        try {
            writer.writeAll();
            writer.files.forEach(OutputFile::finish);
            writer.files.reversed().forEach(OutputFile::publish);
            writer.stale.forEach(writer::delete);
        } finally {
            writer.files.forEach(OutputFile::close);
        }
        return folder.resolve("report.html");
    }

    private void writeAll() {
        OutputFile page = open("report.html");
        TableText.write(findings.table(), '\t', open("summary.tsv"));
        TableText.write(findings.spectra(), '\t', open("spectra.tsv"));
        List<Findings.Assembly> assemblies = findings.assemblies();
        List<String> names = assemblies.stream().map(Findings.Assembly::name).toList();
        draw("spectra-cn.png", findings.plot());
        draw("spectra-asm.png", findings.plotByAssembly());
        for (int i = 0; assemblies.size() > 1 && i < assemblies.size(); i++) {
            draw(
                    prefix(names, i) + "spectra-cn.png",
                    findings.plot(assemblies.get(i).name()));
        }
        if (assemblies.stream().allMatch(assembly -> assembly.file() != null)) {
            writeSequences(open("sequences.tsv"));
            for (int i = 0; i < assemblies.size(); i++) {
                findings.errors(assemblies.get(i).name()).write(open(prefix(names, i) + "errors.bed"));
            }
        } else {
            findings.reads().monitor().warning(AssessmentReport.NO_SEQUENCES);
        }
        page.write(report.html().getBytes(UTF_8));
    }

    /** Nothing for one assembly, and for more their names, or their numbers if those would not do for files. */
    private static String prefix(List<String> names, int assembly) {
        boolean arePlain = names.stream().allMatch(name -> name.matches("\\w[\\w.+-]{0,99}"));
        return names.size() == 1 ? "" : (arePlain ? names.get(assembly) : "assembly" + (assembly + 1)) + ".";
    }

    /** The files that not every report has, of the one in a folder. Its summary names the assemblies. */
    private static Set<String> optionalFilesIn(Path folder) {
        Set<String> files = new HashSet<>();
        Path summary = folder.resolve("summary.tsv");
        Path page = folder.resolve("report.html");
        if (!Files.isRegularFile(summary) || !Files.isRegularFile(page)) {
            return files;
        }
        List<String> rows = textOf(summary).lines().toList();
        if (rows.size() < 2 || !rows.getFirst().startsWith("assembly\tkmers\tunsupported\t")) {
            return files;
        }
        // The last of several rows is of all assemblies together.
        List<String> names = rows.stream()
                .skip(1)
                .limit(Math.max(1, rows.size() - 2))
                .map(row -> row.split("\t", 2)[0])
                .toList();
        boolean hasSequences = !textOf(page).contains(AssessmentReport.NO_SEQUENCES);
        for (int i = 0; i < names.size(); i++) {
            files.add(prefix(names, i) + "spectra-cn.png");
            if (hasSequences) {
                files.addAll(List.of("sequences.tsv", prefix(names, i) + "errors.bed"));
            }
        }
        return files;
    }

    private static String textOf(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw Failures.ofMachine(file, e);
        }
    }

    private void delete(String name) {
        Path file = folder.resolve(name);
        try {
            if (Files.isRegularFile(file)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw Failures.ofMachine(file, e);
        }
    }

    private void draw(String name, TitledChart plot) {
        open(name).write(plot.png());
        report.add(plot);
    }

    private void writeSequences(TextSink sink) {
        TextBuffer text = Contig.COLUMNS.header();
        findings.forEachSequence(row -> {
            Contig.COLUMNS.append(row, text);
            report.add(row);
            if (text.length() > PIECE_BYTES) {
                sink.append(text);
                text.clear();
            }
        });
        sink.append(text);
    }

    private OutputFile open(String name) {
        Path file = folder.resolve(name);
        List<Input> inputs = findings.assemblies().stream()
                .flatMap(assembly -> Stream.ofNullable(assembly.file()))
                .toList();
        SeparateOutputs.require(inputs, InputOptions.NONE, List.of(file));
        stale.remove(name);
        files.add(new OutputFile(file, overwrite));
        return files.getLast();
    }
}
