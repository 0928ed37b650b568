package dev.kmerlab.cohort;

import dev.kmerlab.io.FirstRecord;
import dev.kmerlab.io.Input;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.KmerFile;
import dev.kmerlab.io.SampleNames;
import dev.kmerlab.table.DelimitedText;
import dev.kmerlab.table.TableHints;
import dev.kmerlab.table.TextRow;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.Monitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of samples and their files. Paths are relative to the sheet, the rows of one name are one sample, and all other
 * columns are kept as text.
 */
public final class SampleSheet {
    private static final Pattern ENDING = Pattern.compile("(?is).*\\.(tsv|csv|tab|txt)(\\.(gz|zst|bz2|xz))?");
    private static final List<Pattern> NAMES = Stream.of("sample", "sample[ _-]?(id|name)", "name", "id")
            .map(name -> Pattern.compile(name, Pattern.CASE_INSENSITIVE))
            .toList();
    private static final Pattern FILES = Pattern.compile(
            "(?i)((fastq|fq|fasta|file|path|bam|cram|collection)s?([ _-]?(file|name|path))?([ _-]?r?\\d)?|(r|reads?)[ _-]?[12])");
    private static final Pattern KMERS = Pattern.compile("(?i)k-?mers?");
    private static final Pattern BETWEEN_CELLS = Pattern.compile("[\\t,;|\"]");
    private static final Pattern OPTION_ADVICE = Pattern.compile("(, or give|; give|;) the option .*");

    private final Path sheet;
    private final List<String> columns;
    private final int nameColumn;
    private final List<Integer> fileColumns;
    private final List<Integer> otherColumns;
    private final Map<String, List<TextRow>> rows = new LinkedHashMap<>();
    private final Map<String, List<Path>> files = new LinkedHashMap<>();
    private final Map<Path, Integer> lineOfFile = new HashMap<>();

    private SampleSheet(Path sheet, List<String> columns) {
        this.sheet = sheet;
        this.columns = columns;
        nameColumn = NAMES.stream()
                .flatMap(name -> matching(name).stream())
                .findFirst()
                .orElse(-1);
        fileColumns = matching(FILES);
        otherColumns = IntStream.range(0, columns.size())
                .filter(column -> column != nameColumn && !fileColumns.contains(column))
                .boxed()
                .toList();
        if (fileColumns.isEmpty()) {
            throw new KmerlabException(
                    sheet + ": a sample sheet needs a column of files, called file, path, fasta or fastq_1"
                            + " (and fastq_2); it has " + String.join(", ", columns));
        }
    }

    /**
     * Told by its name, and by holding neither sequences nor a dump. The header is asked first, since a sample called
     * Tanzania, or after its barcode, passes for a k-mer.
     */
    public static boolean isAt(Path file) {
        if (!Files.isRegularFile(file) || !ENDING.matcher(file.toString()).matches()) {
            return false;
        }
        Input input = new Input.OfPath(file);
        return !FirstRecord.existsIn(file)
                && (hasColumnOfFiles(input) || KmerFile.kOf(input).isEmpty());
    }

    /** Every file is known to exist when this returns. */
    public static SampleSheet read(Path sheet, Monitor monitor) {
        DelimitedText text = textOf(sheet, monitor);
        SampleSheet read = new SampleSheet(sheet, text.columns());
        text.rows().forEach(read::add);
        if (read.rows.isEmpty()) {
            throw new KmerlabException(sheet + ": the sheet has no samples");
        } else if (read.nameColumn < 0 && !read.otherColumns.isEmpty()) {
            monitor.warning(sheet + ": no column is called sample, so the samples are named after their files");
        }
        return read;
    }

    /** The samples with their files and collections, in the sheet's order. */
    public List<SampleNames.Sample> samples() {
        return files.entrySet().stream()
                .map(sample -> new SampleNames.Sample(sample.getKey(), List.copyOf(sample.getValue())))
                .toList();
    }

    /** Titles of one cell may stand above the header. A dump may call its counts R1, but names its k-mers first. */
    private static boolean hasColumnOfFiles(Input input) {
        for (String line : KmerFile.firstLines(input)) {
            List<String> cells = BETWEEN_CELLS
                    .splitAsStream(line)
                    .map(String::strip)
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            if (cells.stream().anyMatch(FILES.asMatchPredicate())) {
                return !KMERS.matcher(cells.getFirst()).matches();
            } else if (cells.size() > 1) {
                return false;
            }
        }
        return false;
    }

    /** A sheet has none of the options of a table, so its messages must not advise them. */
    private static DelimitedText textOf(Path sheet, Monitor monitor) {
        Monitor plain = new Monitor() {
            @Override
            public void warning(String message) {
                monitor.warning(OPTION_ADVICE.matcher(message).replaceFirst(""));
            }
        };
        try {
            return DelimitedText.read(new Input.OfPath(sheet), TableHints.NONE.withHeader(true), plain);
        } catch (KmerlabException e) {
            String message = String.valueOf(e.getMessage());
            throw new KmerlabException(OPTION_ADVICE.matcher(message).replaceFirst(""), e);
        }
    }

    private List<Integer> matching(Pattern name) {
        return IntStream.range(0, columns.size())
                .filter(column -> name.matcher(columns.get(column)).matches())
                .boxed()
                .toList();
    }

    private void add(TextRow row) {
        List<Path> own = fileColumns.stream()
                .map(row.cells()::get)
                .filter(cell -> !cell.isEmpty())
                .flatMap(cell -> filesOf(cell, row).stream())
                .toList();
        if (own.isEmpty()) {
            throw wrong(row, "it names no file");
        }
        String name = nameColumn < 0
                ? SampleNames.grouped(own).getFirst().name()
                : row.cells().get(nameColumn);
        if (name.isEmpty()) {
            throw wrong(row, "the sample has no name");
        } else if (nameColumn < 0 && rows.containsKey(name)) {
            throw wrong(row, "a second sample would be called '" + name + "'; name them in a column called sample");
        } else if (!rows.containsKey(name) && rows.size() == SampleTable.MAX_SAMPLES) {
            throw wrong(row, "a cohort has at most " + SampleTable.MAX_SAMPLES + " samples");
        }
        for (Path file : own) {
            Integer earlier = lineOfFile.put(file.toAbsolutePath().normalize(), row.line());
            if (earlier != null) {
                throw wrong(row, file + " is on line " + earlier + " already");
            }
        }
        rows.computeIfAbsent(name, _ -> new ArrayList<>()).add(row);
        files.computeIfAbsent(name, _ -> new ArrayList<>()).addAll(own);
    }

    private List<Path> filesOf(String cell, TextRow row) {
        try {
            Path file = sheet.resolveSibling(InputNames.path(cell));
            List<Path> found = Files.exists(file) ? List.of(file) : InputNames.expand(file.toString());
            // A file that cannot be read is refused here, where its line is known.
            found.forEach(Roster::sourceOf);
            return found;
        } catch (KmerlabException | IllegalArgumentException e) {
            throw wrong(row, String.valueOf(e.getMessage()));
        }
    }

    Roster roster() {
        List<List<String>> cells = rows.entrySet().stream()
                .map(sample -> Stream.concat(
                                Stream.of(sample.getKey()),
                                otherColumns.stream().map(column -> joined(sample.getValue(), column)))
                        .toList())
                .toList();
        return Roster.ofFiles(
                new SampleTable(otherColumns.stream().map(columns::get).toList(), cells), files.values());
    }

    /** A sample's rows may differ, as in a column of lanes. */
    private static String joined(List<TextRow> rows, int column) {
        return rows.stream()
                .map(row -> row.cells().get(column))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private KmerlabException wrong(TextRow row, String what) {
        return new KmerlabException(sheet + ": line " + row.line() + ": " + what);
    }
}
