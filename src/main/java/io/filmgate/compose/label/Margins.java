package io.filmgate.compose.label;

import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.Spacing;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.MarginRows;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Lays out an image's labels around it, so that they hide none of it. Lengths are in pixel widths. */
public final class Margins {
    /** Short of white, which would dazzle beside a dark image. */
    public static final int INK = 3600;

    /** The rest are in ems. */
    public static final double LOGO_HEIGHT = 2.4;

    public static final double WIDEST_LOGO = 8;
    private static final double LINE = 1.2;
    private static final double INSET = 0.3;
    private static final double LETTER = 1.25;
    private static final double TITLE = 2.2;
    private static final double SEAM_MARK = 2.5;

    public enum Side {
        NONE,
        LEFT,
        RIGHT
    }

    /**
     * The image in its bitmap.
     *
     * @param aspect a pixel's height over its width
     * @param leastColumns the bitmap is widened to this
     * @param scale present for a scale bar
     * @param narrow there is no room beside the image, so the letters for its sides go below it
     */
    public record Geometry(
            int imageColumns,
            int imageRows,
            double aspect,
            double em,
            int leastColumns,
            Optional<Spacing> scale,
            boolean narrow) {}

    private final Labels labels;
    private final Geometry shape;
    private final GlyphStencils stencils;
    private final double em;
    private final List<MarkedRows.Mark> marks = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final int columns;
    private final int left;
    private final int top;
    private final int rows;

    public Margins(Labels labels, Geometry shape, GlyphStencils stencils) {
        this(labels, shape, stencils, 0);
    }

    /** Half the spare rows go below the header, and half below the caption. */
    private Margins(Labels labels, Geometry shape, GlyphStencils stencils, int spareRows) {
        this.labels = labels;
        this.shape = shape;
        this.stencils = stencils;
        this.em = shape.em();
        Side wall = labels.chestWall();
        int side = (int) Math.ceil(sideMargin());
        columns = Math.max(shape.leastColumns(), shape.imageColumns() + (wall == Side.NONE ? 2 : 1) * side);
        left = wall == Side.LEFT ? 0 : (columns - shape.imageColumns()) / (wall == Side.RIGHT ? 1 : 2);
        top = (int) Math.ceil(above(spareRows / 2) / shape.aspect());
        beside(side);
        rows = (int) Math.ceil(below((top + shape.imageRows()) * shape.aspect()) / shape.aspect() - 1e-6)
                + (spareRows - 1) / 2;
    }

    /** A printer centres a bitmap in its box. In one that is as high as the box, the header is at the top and the image stays put. */
    public Margins heightenedTo(int boxRows) {
        return boxRows > rows ? new Margins(labels, shape, stencils, boxRows - rows) : this;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    /** The lines of text, from the top. */
    public List<String> lines() {
        return lines;
    }

    /** On paper the margins are white with dark marks. */
    public HardcopyWriter.Rows around(HardcopyWriter.Rows image, boolean onPaper) {
        if (columns == shape.imageColumns() && rows == shape.imageRows()) {
            return image;
        }
        return markedRows(onPaper).around(image);
    }

    /** The same without the image. */
    public MarginRows marked(boolean onPaper) {
        return markedRows(onPaper);
    }

    private MarkedRows markedRows(boolean onPaper) {
        return new MarkedRows(
                marks, new Rectangle(left, top, shape.imageColumns(), shape.imageRows()), columns, onPaper);
    }

    /** It is as wide for any letter, so that the images of a film are of one size. */
    private double sideMargin() {
        double letters = shape.narrow()
                ? 0
                : labels.edges()
                        .map(edges -> edges.right().length() * LETTER * 0.8 + 2 * INSET)
                        .orElse(0.0);
        return em * Math.max(letters, labels.seamRows().isEmpty() ? 0 : SEAM_MARK);
    }

    /** Gives the height of the top margin. */
    private double above(int spareRows) {
        double logoHeight = labels.logo()
                .map(logo -> em * Math.min(LOGO_HEIGHT, WIDEST_LOGO * logo.getHeight() / logo.getWidth()))
                .orElse(0.0);
        double indent = labels.logo()
                .filter(logo -> labels.firstBox())
                .map(logo -> logo(logo, logoHeight))
                .orElse(0.0);
        double y = Math.max(
                paragraphs(labels.header(), indent, 0, Side.LEFT),
                Math.max(labels.headerLines() * LINE * em, logoHeight));
        y += (y > 0 ? INSET * em : 0) + spareRows * shape.aspect();
        if (!labels.title().isEmpty()) {
            double size = Math.min(TITLE * em, (columns - 2 * INSET * em) / width(labels.title(), 1));
            text(
                    labels.title(),
                    size,
                    labels.chestWall() == Side.LEFT ? columns - INSET * em - width(labels.title(), size) : INSET * em,
                    y + size * 0.9);
            lines.add(labels.title());
            y += size * 1.1;
        }
        return seamsAcross(letterLine(labels.edges().map(EdgeLetters::top), y));
    }

    private void beside(int side) {
        double middle = (top + shape.imageRows() / 2.0) * shape.aspect() + 0.36 * LETTER * em;
        for (Side edge : List.of(Side.LEFT, Side.RIGHT)) {
            double from = edge == Side.LEFT ? left - side : left + shape.imageColumns();
            if (edge != labels.chestWall()) {
                labels.edges()
                        .filter(edges -> !shape.narrow())
                        .map(edge == Side.LEFT ? EdgeLetters::left : EdgeLetters::right)
                        .ifPresent(letters ->
                                text(letters, LETTER * em, from + (side - width(letters, LETTER * em)) / 2, middle));
                labels.seamRows()
                        .forEach(share -> bar(
                                from,
                                (top + share * shape.imageRows()) * shape.aspect() - thickness() / 2,
                                side,
                                thickness()));
            }
        }
    }

    /** Gives the height of the whole bitmap. */
    private double below(double imageEnd) {
        double y = seamsAcross(imageEnd);
        if (shape.narrow() && labels.edges().isPresent()) {
            String right = labels.edges().get().right() + " \u2192";
            text("\u2190 " + labels.edges().get().left(), LETTER * em, INSET * em, y + LETTER * em);
            text(right, LETTER * em, columns - INSET * em - width(right, LETTER * em), y + LETTER * em);
        }
        y = letterLine(labels.edges().map(EdgeLetters::bottom), y);
        Side away = labels.chestWall() == Side.LEFT ? Side.RIGHT : Side.LEFT;
        if (shape.scale().isPresent()) {
            y = scaleBar(shape.scale().get(), y, away);
        }
        y = paragraphs(labels.caption(), 0, y, away);
        return y > imageEnd ? y + 2 * INSET * em : y;
    }

    private double letterLine(Optional<String> letters, double y) {
        letters.ifPresent(text -> text(
                text,
                LETTER * em,
                left + (shape.imageColumns() - width(text, LETTER * em)) / 2,
                y + LETTER * em * 0.95));
        return letters.isEmpty() ? y : y + LETTER * em * 1.15;
    }

    private double seamsAcross(double y) {
        labels.seamColumns()
                .forEach(share ->
                        bar(left + share * shape.imageColumns() - thickness() / 2, y, thickness(), SEAM_MARK * em));
        return labels.seamColumns().isEmpty() ? y : y + SEAM_MARK * em;
    }

    /** Its outer ends are the stated length apart, and its ticks divide it by ten. */
    private double scaleBar(Spacing spacing, double y, Side side) {
        int millimetres = IntStream.of(100, 50, 20, 10, 5, 2)
                .filter(size -> size / spacing.horizontal() <= columns - 2 * INSET * em)
                .findFirst()
                .orElse(1);
        double length = millimetres / spacing.horizontal();
        Path2D ruler = new Path2D.Double(new Rectangle2D.Double(0, -thickness(), length, thickness()));
        for (int tick = 0; tick <= 10; tick++) {
            double height = em * (tick % 5 == 0 ? 0.8 : 0.45);
            ruler.append(
                    new Rectangle2D.Double(
                            Math.max(0, Math.min(length - thickness(), length * tick / 10 - thickness() / 2)),
                            -height,
                            thickness(),
                            height),
                    false);
        }
        add(
                side == Side.LEFT ? INSET * em : columns - INSET * em - length,
                y + LINE * em,
                em,
                () -> Stencil.of(ruler, shape.aspect()));
        return paragraphs(List.of(List.of(millimetres + " mm " + spacing.words())), 0, y + LINE * em, side);
    }

    private double paragraphs(List<List<String>> paragraphs, double indent, double from, Side side) {
        double y = from;
        for (List<String> line : new LineBreaker(stencils.renderer(), Math.max(4, (columns - indent) / em - 2 * INSET))
                .lines(paragraphs)) {
            double length = line.stream()
                            .mapToDouble(field -> width(field, em) + LineBreaker.GAP * em)
                            .sum()
                    - LineBreaker.GAP * em;
            double x = side == Side.LEFT ? indent + INSET * em : columns - INSET * em - length;
            y += LINE * em;
            for (String field : line) {
                text(field, em, x, y - 0.15 * em);
                x += width(field, em) + LineBreaker.GAP * em;
            }
            lines.add(String.join("  ", line));
        }
        return y;
    }

    /** Gives the width that it takes. */
    private double logo(BufferedImage logo, double height) {
        int logoColumns = (int) Math.max(1, Math.round(height * logo.getWidth() / logo.getHeight()));
        add(INSET * em, 0, height, () -> Stencil.of(logo, logoColumns, (int) Math.max(1, height / shape.aspect())));
        return logoColumns + 2 * INSET * em;
    }

    private void text(String text, double size, double x, double baseline) {
        add(x, baseline, 1.5 * size, () -> stencils.of(text, size, shape.aspect()));
    }

    private void bar(double x, double y, double width, double height) {
        add(x, y, height, () -> Stencil.of(new Rectangle2D.Double(0, 0, width, height), shape.aspect()));
    }

    /** {@code reach} is how far above or below its anchor it may have ink. */
    private void add(double x, double y, double reach, Supplier<Stencil> stencil) {
        marks.add(new MarkedRows.Mark((int) Math.round(x), (int) Math.round(y / shape.aspect()), stencil, (int)
                (reach / shape.aspect() + 1)));
    }

    private double width(String text, double size) {
        return stencils.renderer().width(text, size);
    }

    private double thickness() {
        return Math.max(1, Math.round(em / 10));
    }
}
