package dev.kmerlab.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import dev.kmerlab.value.KmerlabException;
import dev.kmerlab.work.Failures;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.internal.chartpart.Chart;

/** Renders figures as PNG and SVG. */
public final class Images {
    static {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private Images() {}

    public static byte[] png(Figure figure, int width, int height) {
        return render(out -> {
            BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            paint(figure, image.createGraphics(), width, height);
            try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            }
        });
    }

    public static String svg(Figure figure, int width, int height) {
        byte[] svg = render(out -> {
            VectorGraphics2D graphics = new VectorGraphics2D();
            paint(figure, graphics, width, height);
            new SVGProcessor()
                    .getDocument(graphics.getCommands(), new PageSize(width, height))
                    .writeTo(out);
        });
        // The library measures the page in millimetres, and names a DTD that a parser would try to fetch.
        return new String(svg, UTF_8)
                .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
                .replaceFirst("(<svg[^>]* height=\")[^\"]*", "$1" + height)
                .replaceFirst("(<svg[^>]* width=\")[^\"]*", "$1" + width);
    }

    private static void paint(Figure figure, Graphics2D graphics, int width, int height) {
        Chart<?, ?> chart = switch (figure) {
            case Lines lines -> Charts.of(lines, width, height);
            case HeatMap map -> Charts.of(map, width, height);
        };
        chart.paint(graphics, width, height);
    }

    private static byte[] render(Renderer renderer) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            renderer.write(out);
        } catch (IOException e) {
            throw Failures.of("image", e);
        } catch (LinkageError | InternalError | RuntimeException e) {
            if (!Arrays.toString(e.getStackTrace()).contains("sun.font") && !(e instanceof LinkageError)) {
                throw e;
            }
            throw new KmerlabException(
                    "images need fonts, and Java finds none: install fontconfig and a font such as fonts-dejavu-core",
                    e);
        }
        return out.toByteArray();
    }

    private interface Renderer {
        void write(OutputStream out) throws IOException;
    }
}
