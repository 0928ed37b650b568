package dev.kmerlab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.names.InputNames;
import dev.kmerlab.io.output.OutputFile;
import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.Images;
import dev.kmerlab.plot.axis.Axis;
import dev.kmerlab.plot.canvas.TextStyle;
import dev.kmerlab.value.UsageException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** A figure that can be drawn in text, or saved as PNG, SVG or PDF. It needs no display. Immutable. */
public final class Plot {
    private final String title;
    private final Figure figure;

    /** Both are 0 for the size that suits the figure. */
    private final int width;

    private final int height;

    private Plot(String title, Figure figure, int width, int height) {
        this.title = title;
        this.figure = figure;
        this.width = width;
        this.height = height;
    }

    static Plot of(String title, Figure figure) {
        return new Plot(title, figure, 0, 0);
    }

    /** A plot of a table's columns as they are now. Rows that lack x are left out. */
    public static Plot of(Table table, PlotOptions options) {
        boolean isNamed = table.name() != null && !table.name().equals("table");
        return of(isNamed ? table.name() : options.title(), options.figureOf(table));
    }

    public String title() {
        return title;
    }

    /** An empty title takes no room in an image. */
    public Plot title(String title) {
        return new Plot(title, figure, width, height);
    }

    /** Sets the size of images, in pixels, of which a PDF has 96 to the inch. Text grows when both sides do. */
    public Plot size(int width, int height) {
        if (Math.min(width, height) < 200 || Math.max(width, height) > 8000) {
            throw new UsageException("a plot's width and height must be from 200 to 8000 pixels");
        }
        return new Plot(title, figure, width, height);
    }

    /**
     * Shows this part of the x axis, in all the detail that the data have. Names on an axis stand at 1, 2 and so on. A
     * logarithmic axis from 0 begins at the least positive value.
     */
    public Plot xRange(double from, double to) {
        return on(figure.x().between(from, to), figure.y());
    }

    /** As {@link #xRange}. Without it, the y axis fits what is in view. */
    public Plot yRange(double from, double to) {
        return on(figure.x(), figure.y().between(from, to));
    }

    public Plot logX() {
        return logX(true);
    }

    /** False makes the axis linear. */
    public Plot logX(boolean logarithmic) {
        return on(figure.x().logarithmic(logarithmic), figure.y());
    }

    public Plot logY() {
        return logY(true);
    }

    /** False makes the axis linear. */
    public Plot logY(boolean logarithmic) {
        return on(figure.x(), figure.y().logarithmic(logarithmic));
    }

    public Plot xLabel(String label) {
        return on(figure.x().named(label), figure.y());
    }

    public Plot yLabel(String label) {
        return on(figure.x(), figure.y().named(label));
    }

    /** Writes PNG, SVG or PDF, as the name ends, replacing any such file. */
    public Path save(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        byte[] image = switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".png" -> png();
            case ".svg" -> svg().getBytes(UTF_8);
            case ".pdf" -> pdf();
            default -> throw new UsageException(file + ": a plot's name must end in .png, .svg or .pdf");
        };
        OutputFile.write(file, true, sink -> sink.write(image));
        return file;
    }

    public Path save(String file) {
        return save(InputNames.path(file));
    }

    public byte[] png() {
        return images().png();
    }

    public String svg() {
        return images().svg();
    }

    public byte[] pdf() {
        return images().pdf();
    }

    /**
     * Draws it in at most this many characters and lines.
     *
     * @param unicode whether to use braille and block characters, or only ASCII
     * @param colour whether to use ANSI colours
     */
    public String text(int columns, int lines, boolean unicode, boolean colour) {
        TextStyle style = new TextStyle(Math.max(40, columns), Math.max(10, lines), unicode, colour);
        return Stream.concat(Stream.of(TextStyle.fit(title, style.columns())), figure.text(style).stream())
                .map(String::stripTrailing)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }

    /** The plot in plain ASCII. */
    @Override
    public String toString() {
        return text(80, 22, false, false);
    }

    private Plot on(Axis x, Axis y) {
        return new Plot(title, figure.on(x, y), width, height);
    }

    private Images images() {
        return width == 0
                ? new Images(title, figure, figure.width(), figure.height())
                : new Images(title, figure, width, height);
    }
}
