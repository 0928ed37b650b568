package dev.kmerlab.cohort;

import dev.kmerlab.io.bytes.Input;
import dev.kmerlab.io.bytes.TextLines;
import dev.kmerlab.table.TextRow;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.value.KmerlabException.Kind;
import dev.kmerlab.value.Monitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list of {@code NAME : FILE ; FILE} lines, as kmtricks takes it, as the rows of a sheet. */
final class SampleList {
    static final List<String> COLUMNS = List.of("sample", "file");

    private static final int MAX_FILES = 1_000_000;

    /** A dump may have a colon too, but then a count. */
    private static final Pattern TYPICAL = Pattern.compile("(?s)[^:\\t,;]++\\s*+:(?![\\s\\d.,\"]*+$).*");

    private static final Pattern LINE = Pattern.compile("(?s)([^:]*+):(.*?)(!\\s*+\\d++)?");

    private SampleList() {}

    /** Most lines decide, so that a mistake in one is reported with its number. */
    static boolean starts(List<String> lines) {
        return 2 * lines.stream().filter(TYPICAL.asMatchPredicate()).count() >= Math.max(1, lines.size())
                && TYPICAL.matcher(lines.getFirst()).matches();
    }

    /** A row for each file. */
    static List<TextRow> rows(Path list, Monitor monitor) {
        List<TextRow> rows = new ArrayList<>();
        List<Long> withCounts = new ArrayList<>();
        TextLines.read(new Input.OfPath(list), (line, number) -> {
            if (line.startsWith("#") || line.equals("\032")) {
                return;
            }
            Matcher parts = LINE.matcher(line);
            if (!parts.matches()) {
                throw new KmerlabException(list + ": line " + number + ": is not of the form NAME : FILE ; FILE");
            } else if (rows.size() > MAX_FILES) {
                throw new KmerlabException(Kind.LIMIT, list + ": names more than " + MAX_FILES + " files");
            } else if (parts.group(3) != null) {
                withCounts.add(number);
            }
            for (String file : parts.group(2).replaceFirst("[;\\s]+$", "").split(";", -1)) {
                rows.add(new TextRow((int) number, List.of(bare(parts.group(1)), bare(file))));
            }
        });
        if (!withCounts.isEmpty()) {
            monitor.warning(
                    list + ": line " + withCounts.getFirst() + ": a least count after '!' is not used; --min-count"
                            + " (minCount) sets one for all the samples, or with auto one for each");
        }
        return rows;
    }

    private static String bare(String text) {
        return text.replaceAll("^[\\h\"]+|[\\h\"]+$", "");
    }
}
