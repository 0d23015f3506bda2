package io.filmgate.calibration.report;

import static io.filmgate.text.CNumberFormat.fixed;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** JFreeChart draws the data, and the browser sets the words around it: a server may have no fonts. */
final class Chart {
    enum Mark {
        LINE,
        DOTS,
        SQUARES,
        BAND
    }

    private static final int WIDTH = 390;
    private static final int HEIGHT = 270;
    private static final int LEFT = 62;
    private static final int TOP = 8;
    private static final int PIXELS_A_POINT = 2;
    private static final Color GRID = new Color(0xD5DAE0);

    static {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private final String title;
    private final PlotAxis across;
    private final PlotAxis up;
    private final YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    private final DeviationRenderer renderer = new DeviationRenderer(true, false);
    private final List<Map<String, Object>> legend = new ArrayList<>();

    Chart(String title, String acrossLabel, String upLabel, boolean logarithmic) {
        this.title = title;
        this.across = new PlotAxis(acrossLabel, false);
        this.up = new PlotAxis(upLabel, logarithmic);
        renderer.setAlpha(1);
    }

    <T> void add(String name, int colour, Mark mark, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        series(items, x, y, 0);
        style(name, colour, mark);
    }

    /** From {@code 1 - share} to {@code 1 + share} times the values. */
    <T> void band(String name, int colour, double share, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        series(items, x, y, share);
        style(name, colour, Mark.BAND);
    }

    /** Keeps at least this much in view on both sides of zero. */
    void include(double reach) {
        up.place(-reach);
        up.place(reach);
    }

    /** What chart.mustache shows. */
    Map<String, Object> model() throws IOException {
        List<Map<String, Object>> labels = new ArrayList<>();
        for (double tick : across.ticks()) {
            labels.add(text(LEFT + WIDTH * across.share(tick), TOP + HEIGHT + 16, "middle", across.name(tick)));
        }
        for (double tick : up.ticks()) {
            labels.add(text(LEFT - 5, TOP + HEIGHT * (1 - up.share(tick)) + 4, "end", up.name(tick)));
        }
        labels.add(text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 34, "middle", across.label));
        return Map.of(
                "title",
                title,
                "fullWidth",
                LEFT + WIDTH + 14,
                "fullHeight",
                TOP + HEIGHT + 40,
                "plot",
                Map.of("x", LEFT, "y", TOP, "width", WIDTH, "height", HEIGHT, "png", picture()),
                "labels",
                labels,
                "upright",
                text(-TOP - HEIGHT / 2.0, 12, "middle", up.label),
                "legend",
                legend);
    }

    private <T> void series(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y, double share) {
        YIntervalSeries series = new YIntervalSeries(data.getSeriesCount());
        int stride = 1 + items.size() / (2 * WIDTH);
        for (int at = 0; at < items.size(); at += stride) {
            double value = y.applyAsDouble(items.get(at));
            series.add(
                    across.place(x.applyAsDouble(items.get(at))),
                    up.place(value),
                    up.place(value * (1 - share)),
                    up.place(value * (1 + share)));
        }
        data.addSeries(series);
    }

    private void style(String name, int colour, Mark mark) {
        int series = data.getSeriesCount() - 1;
        renderer.setSeriesPaint(series, new Color(colour));
        renderer.setSeriesFillPaint(series, mark == Mark.BAND ? new Color(colour) : new Color(0, true));
        renderer.setSeriesStroke(series, new BasicStroke(1.4f));
        renderer.setSeriesLinesVisible(series, mark == Mark.LINE);
        renderer.setSeriesShapesVisible(series, mark == Mark.DOTS || mark == Mark.SQUARES);
        renderer.setSeriesShapesFilled(series, mark == Mark.DOTS);
        renderer.setSeriesShape(
                series,
                mark == Mark.DOTS ? new Ellipse2D.Double(-2.5, -2.5, 5, 5) : new Rectangle2D.Double(-3, -3, 6, 6));
        legend.add(Map.of("name", name, "colour", String.format(Locale.ROOT, "#%06x", colour), mark.name(), true));
    }

    private String picture() throws IOException {
        XYPlot plot = new XYPlot(data, across.axis(), up.axis(), renderer);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        across.ticks().forEach(tick -> plot.addDomainMarker(gridLine(tick), Layer.BACKGROUND));
        up.ticks().forEach(tick -> plot.addRangeMarker(gridLine(tick), Layer.BACKGROUND));
        BufferedImage image =
                new BufferedImage(PIXELS_A_POINT * WIDTH, PIXELS_A_POINT * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.scale(PIXELS_A_POINT, PIXELS_A_POINT);
        plot.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT), null, null, null);
        graphics.dispose();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        }
        return Base64.getEncoder().encodeToString(png.toByteArray());
    }

    private static ValueMarker gridLine(double tick) {
        return new ValueMarker(tick, GRID, new BasicStroke(0.6f));
    }

    private static Map<String, Object> text(double x, double y, String anchor, String words) {
        return Map.of("x", fixed(x, 1), "y", fixed(y, 1), "anchor", anchor, "words", words);
    }
}
