package dev.kmerlab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.HeatMapStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns figures into XChart's charts. */
final class Charts {
    private static final int MAX_LABEL = 28;
    private static final int MOST_WITH_NUMBERS = 12;

    /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
    private static final int[] LINE_COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    private static final int[] HEAT_COLOURS = {0xffffff, 0xfff3b0, 0xfdbb62, 0xee6a45};

    private Charts() {}

    static XYChart of(Lines lines, int width, int height) {
        XYChart chart = new XYChart(width, height);
        chart.setTitle(TextStyle.printable(lines.title()));
        chart.setXAxisTitle(lines.x().name());
        chart.setYAxisTitle(lines.y().name());
        XYStyler style = chart.getStyler();
        common(style);
        style.setXAxisMin(lines.x().least()).setXAxisMax(lines.x().most());
        style.setYAxisMin(lines.y().least()).setYAxisMax(lines.y().most());
        style.setXAxisLogarithmic(lines.x().isLogarithmic())
                .setYAxisLogarithmic(lines.y().isLogarithmic());
        // Given a function, XChart would space the ticks of a logarithmic axis evenly, and so mislabel it.
        style.setxAxisTickLabelsFormattingFunction(lines.x().isLogarithmic() ? null : Axis::label);
        style.setyAxisTickLabelsFormattingFunction(lines.y().isLogarithmic() ? null : Axis::label);
        style.setDecimalPattern("#,##0.######");
        style.setXAxisMaxLabelCount(lines.x().isLogarithmic() ? 0 : width / 60);
        style.setLegendVisible(lines.series().size() + lines.marks().size() > 1);
        style.setLegendPosition(Styler.LegendPosition.OutsideS).setLegendLayout(Styler.LegendLayout.Horizontal);
        if (lines.series().size() + lines.marks().size() > 3) {
            style.setLegendPosition(Styler.LegendPosition.OutsideE).setLegendLayout(Styler.LegendLayout.Vertical);
        }
        for (int i = 0; i < lines.series().size(); i++) {
            Lines.Series series = lines.series().get(i);
            List<Lines.Point> points = series.points().isEmpty()
                    ? List.of(new Lines.Point(lines.x().least(), Double.NaN))
                    : series.points();
            Color colour = new Color(LINE_COLOURS[i % LINE_COLOURS.length]);
            XYSeries drawn = add(chart, series.name(), points);
            drawn.setLineColor(colour)
                    .setLineStyle(new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            drawn.setMarker(points.size() < 8 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                    .setMarkerColor(colour);
        }
        for (int i = 0; i < lines.marks().size(); i++) {
            Lines.Mark mark = lines.marks().get(i);
            List<Lines.Point> ends = mark.vertical()
                    ? List.of(
                            new Lines.Point(mark.at(), lines.y().least()),
                            new Lines.Point(mark.at(), lines.y().most()))
                    : List.of(
                            new Lines.Point(lines.x().least(), mark.at()),
                            new Lines.Point(lines.x().most(), mark.at()));
            add(chart, mark.label(), ends)
                    .setMarker(SeriesMarkers.NONE)
                    .setLineColor(
                            new Color(LINE_COLOURS[(lines.series().size() == 1 ? i + 1 : i) % LINE_COLOURS.length]))
                    .setLineStyle(SeriesLines.DASH_DASH);
        }
        return chart;
    }

    static HeatMapChart of(HeatMap map, int width, int height) {
        HeatMapChart chart = new HeatMapChart(width, height, Styler.ChartTheme.XChart);
        chart.setTitle(TextStyle.printable(map.title()) + (map.isLogarithmic() ? " (log10)" : ""));
        chart.setXAxisTitle(TextStyle.printable(map.xName()));
        chart.setYAxisTitle(TextStyle.printable(map.yName()));
        HeatMapStyler style = chart.getStyler();
        common(style);
        style.setPlotGridLinesVisible(false).setPlotContentSize(1);
        style.setXAxisLabelRotation(map.xName().isEmpty() ? 90 : 0);
        style.setXAxisLabelAlignmentVertical(AxesChartStyler.TextAlignment.Right);
        style.setRangeColors(IntStream.of(HEAT_COLOURS).mapToObj(Color::new).toArray(Color[]::new));
        // The legend prints every digit of its top.
        style.setMin(0)
                .setMax(BigDecimal.valueOf(map.scaled(map.greatest()))
                        .round(new MathContext(2, RoundingMode.UP))
                        .doubleValue());
        style.setShowValue(
                map.columns().size() <= MOST_WITH_NUMBERS && map.rows().size() <= MOST_WITH_NUMBERS);
        style.setValueFont(font(12)).setHeatMapValueDecimalPattern("0.000");
        List<Number[]> cells = new ArrayList<>();
        int rows = map.rows().size();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < map.columns().size(); column++) {
                cells.add(new Number[] {
                    column, rows - 1 - row, map.scaled(map.values().get(row).get(column))
                });
            }
        }
        int labelWidth = map.xName().isEmpty() ? 18 : 48;
        chart.addSeries(
                "values",
                thinned(map.columns(), width * 3 / 4 / labelWidth),
                thinned(map.rows().reversed(), height * 3 / 4 / 18),
                cells);
        return chart;
    }

    /** Blanks the labels that there is no room for. The last stays, since it may stand for all that is higher. */
    private static List<String> thinned(List<String> labels, int room) {
        int stride = Math.ceilDiv(labels.size(), room);
        int last = labels.size() - 1;
        return IntStream.rangeClosed(0, last)
                .mapToObj(i -> i == last || (i % stride == 0 && i + stride <= last)
                        ? TextStyle.fit(labels.get(i), MAX_LABEL) + " "
                        : " ")
                .toList();
    }

    /** XChart wants the names of series to differ. */
    private static XYSeries add(XYChart chart, String name, List<Lines.Point> points) {
        XYSeries series = chart.addSeries(
                Integer.toString(chart.getSeriesMap().size()),
                points.stream().mapToDouble(Lines.Point::x).toArray(),
                points.stream().mapToDouble(Lines.Point::y).toArray());
        series.setLabel(TextStyle.fit(name, 2 * MAX_LABEL) + " ");
        return series;
    }

    private static void common(AxesChartStyler style) {
        style.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setChartPadding(14);
        style.setChartTitleFont(font(16)).setLegendFont(font(13));
        style.setLocale(Locale.ROOT);
        style.setAxisTitleFont(font(14)).setAxisTickLabelsFont(font(12));
        style.setPlotGridLinesColor(new Color(0xe8e8e8)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setPlotBorderColor(Color.LIGHT_GRAY).setPlotContentSize(0.98);
    }

    private static Font font(int size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }
}
