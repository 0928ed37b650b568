package dev.kmerlab.table;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.io.bytes.TextBuffer;
import dev.kmerlab.io.names.Labels;
import dev.kmerlab.io.output.Fields;
import dev.kmerlab.io.output.TextSink;
import dev.kmerlab.work.Failures;
import java.math.BigDecimal;
import java.util.List;

/** Writes a measure of all pairs of samples as a square, a row at a time. */
public final class SquareText {
    /** The width of a name in PHYLIP's own programs. */
    private static final int NAME_WIDTH = 10;

    private static final int DECIMALS = 10;

    private SquareText() {}

    /** The same text as the square table would give. */
    public static void writeTsv(List<String> samples, Triangle.Measure measure, TextSink sink) {
        List<String> names = Labels.of(samples, List.of("sample")).stream()
                .map(name -> Fields.quote(name, '\t'))
                .toList();
        sink.append(new TextBuffer().append("sample\t" + String.join("\t", names) + "\n"));
        write(names, (a, b) -> "\t" + TableText.number(measure.of(a, b)), sink);
    }

    /**
     * Relaxed PHYLIP, in which a name may be long but ends at a space. So spaces in names, and the marks that the trees of
     * its readers cannot hold, become underscores.
     */
    public static void writePhylip(List<String> samples, Triangle.Measure distance, TextSink sink) {
        List<String> plain = samples.stream()
                .map(name -> name.replaceAll("(?U)[\\s\\p{Cntrl}():;,'\\[\\]]", "_"))
                .toList();
        List<String> names = Labels.of(plain, List.of()).stream()
                .map(name -> name + " ".repeat(Math.max(0, NAME_WIDTH - name.length())))
                .toList();
        sink.append(new TextBuffer().number(names.size()).append('\n'));
        write(names, (a, b) -> " " + decimal(a == b ? 0 : distance.of(a, b)), sink);
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, DECIMALS)), DECIMALS)
                .toPlainString();
    }

    private static void write(List<String> names, Cell cells, TextSink sink) {
        TextBuffer line = new TextBuffer();
        for (int a = 0; a < names.size(); a++) {
            Failures.checkInterrupt();
            line.clear();
            line.append(names.get(a));
            for (int b = 0; b < names.size(); b++) {
                line.append(cells.at(a, b));
            }
            sink.append(line.append('\n'));
        }
    }

    private interface Cell {
        String at(int row, int column);
    }
}
