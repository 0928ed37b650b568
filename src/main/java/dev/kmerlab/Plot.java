package dev.kmerlab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.OutputFile;
import dev.kmerlab.plot.Figure;
import dev.kmerlab.plot.HeatMap;
import dev.kmerlab.plot.Images;
import dev.kmerlab.plot.TextStyle;
import java.nio.file.Path;
import java.util.Locale;

/** A figure that can be drawn in text, or saved as PNG or SVG. It needs no display. Immutable. */
public final class Plot {
    private final Figure figure;
    private final int width;
    private final int height;

    private Plot(Figure figure, int width, int height) {
        this.figure = figure;
        this.width = width;
        this.height = height;
    }

    static Plot of(Figure figure) {
        return new Plot(figure, 800, figure instanceof HeatMap ? 640 : 450);
    }

    public String title() {
        return figure.title();
    }

    public Plot title(String title) {
        return new Plot(figure.titled(title), width, height);
    }

    /** Sets the size of images, in pixels. */
    public Plot size(int width, int height) {
        if (Math.min(width, height) < 200 || Math.max(width, height) > 8000) {
            throw new IllegalArgumentException("a plot's width and height must be from 200 to 8000 pixels");
        }
        return new Plot(figure, width, height);
    }

    /** Writes PNG or SVG, as the name ends, replacing any such file. */
    public Path save(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new IllegalArgumentException(file + ": a plot's name must end in .png or .svg");
        }
        byte[] image = name.endsWith(".png") ? png() : svg().getBytes(UTF_8);
        OutputFile.write(file, true, sink -> sink.write(image));
        return file;
    }

    public Path save(String file) {
        return save(InputNames.path(file));
    }

    public byte[] png() {
        return Images.png(figure, width, height);
    }

    public String svg() {
        return Images.svg(figure, width, height);
    }

    /**
     * Draws it in at most this many characters and lines.
     *
     * @param unicode whether to use braille and block characters, or only ASCII
     * @param colour whether to use ANSI colours
     */
    public String text(int columns, int lines, boolean unicode, boolean colour) {
        return figure.text(new TextStyle(Math.max(40, columns), Math.max(10, lines), unicode, colour));
    }

    /** The plot in plain ASCII. */
    @Override
    public String toString() {
        return text(80, 22, false, false);
    }
}
