package io.filmgate.compose.label;

import io.filmgate.compose.page.EdgeLetters;
import io.filmgate.compose.page.Spacing;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.MarginRows;
import io.filmgate.text.BadInputException;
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

    /** In ems, as are the constants that follow. */
    public static final double WIDEST_LOGO = 8;

    /** The type of the patient's name and ID. */
    public static final double LARGE = 1.9;

    private static final double LOGO_HEIGHT = 2.4;
    private static final double LINE = 1.2;
    private static final double INSET = 0.3;
    private static final double LETTER = 1.25;
    private static final double LETTER_LINE = 1.15 * LETTER;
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
     * @param trueSize the bar is there to check the film by, so it is long and has a line of its own
     * @param narrow there is no room beside the image, so the letters for its sides go below it
     */
    public record Geometry(
            int imageColumns,
            int imageRows,
            double aspect,
            double em,
            int leastColumns,
            Optional<Spacing> scale,
            boolean trueSize,
            boolean narrow) {}

    private final Labels labels;
    private final Geometry shape;
    private final GlyphStencils stencils;
    private final double em;
    private final List<MarkedRows.Mark> marks = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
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

    public Geometry shape() {
        return shape;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    /** What had to be left out. */
    public List<String> warnings() {
        return warnings;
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
        return em * Math.max(letters, labels.seams().rows().isEmpty() ? 0 : SEAM_MARK);
    }

    /** Gives the height of the top margin. */
    private double above(int spareRows) {
        double logoHeight = labels.top()
                .logo()
                .map(logo -> em * Math.min(LOGO_HEIGHT, WIDEST_LOGO * logo.getHeight() / logo.getWidth()))
                .orElse(0.0);
        double indent = labels.top()
                .logo()
                .filter(logo -> labels.top().firstBox())
                .map(logo -> logo(logo, logoHeight))
                .orElse(0.0);
        double y = paragraphs(labels.top().large(), LARGE * em, 2 * LINE * em, indent, 0, Side.LEFT);
        y = Math.max(
                paragraphs(labels.top().small(), indent, y, Side.LEFT),
                Math.max(labels.top().lines() * LINE * em, logoHeight));
        y = barcodes(labels.barcodes().top(), labels.barcodes().drawsTop(), y);
        y += (y > 0 ? INSET * em : 0) + spareRows * shape.aspect();
        if (!labels.title().isEmpty()) {
            double size = Math.min(TITLE * em, (columns - 2 * INSET * em) / width(labels.title(), 1));
            text(
                    labels.title(),
                    size,
                    labels.chestWall() == Side.LEFT ? columns - INSET * em - width(labels.title(), size) : INSET * em,
                    y + size * 0.9);
            y += size * 1.1;
        }
        int number = labels.references().number();
        if (number > 0) {
            text(
                    "#" + number,
                    LETTER * em,
                    Math.max(INSET * em, Math.min(left, columns / 2.0 - 5 * em)),
                    y + LETTER * em * 0.95);
        }
        return seamsAcross(
                Math.max(letterLine(labels.edges().map(EdgeLetters::top), y), number > 0 ? y + LETTER_LINE * em : y));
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
                labels.seams()
                        .rows()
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
        double letters = y;
        y = letterLine(labels.edges().map(EdgeLetters::bottom), y);
        Side away = labels.chestWall() == Side.LEFT ? Side.RIGHT : Side.LEFT;
        if (shape.scale().isPresent()) {
            y = shape.trueSize()
                    ? longScaleBar(shape.scale().get(), y, away)
                    : smallScaleBar(shape.scale().get(), letters, y, away);
        }
        y = Math.max(paragraphs(labels.caption(), 0, y, away), y + labels.captionLines() * LINE * em);
        y = barcodes(labels.barcodes().below(), true, y);
        return y > imageEnd ? y + 2 * INSET * em : y;
    }

    /** Side by side, in as many rows as they need. */
    private double barcodes(List<Barcode> codes, boolean drawn, double from) {
        int inset = (int) Math.ceil(INSET * em);
        double y = from + 2 * inset;
        double end = from;
        int x = inset;
        for (Barcode code : codes) {
            try {
                Stencil stencil = code.draw(em, shape.aspect(), columns - 2 * inset);
                if (x + stencil.columns() > columns - inset) {
                    x = inset;
                    y = end + inset;
                }
                if (drawn) {
                    marks.add(new MarkedRows.Mark(x, (int) Math.ceil(y / shape.aspect()), () -> stencil, 0, true));
                }
                x += stencil.columns() + (int) em;
                end = Math.max(end, y + (stencil.rows() + 1) * shape.aspect());
            } catch (BadInputException leftOut) {
                warnings.add(leftOut.getMessage());
            }
        }
        return end;
    }

    private double letterLine(Optional<String> letters, double y) {
        letters.ifPresent(text -> text(
                text,
                LETTER * em,
                left + (shape.imageColumns() - width(text, LETTER * em)) / 2,
                y + LETTER * em * 0.95));
        return letters.isEmpty() ? y : y + LETTER_LINE * em;
    }

    private double seamsAcross(double y) {
        labels.seams()
                .columns()
                .forEach(share ->
                        bar(left + share * shape.imageColumns() - thickness() / 2, y, thickness(), SEAM_MARK * em));
        return labels.seams().columns().isEmpty() ? y : y + SEAM_MARK * em;
    }

    private double longScaleBar(Spacing spacing, double y, Side side) {
        int millimetres = barLength(spacing, columns - 2 * INSET * em);
        double length = millimetres / spacing.horizontal();
        ruler(side == Side.LEFT ? INSET * em : columns - INSET * em - length, y + LINE * em, length, 10);
        return paragraphs(List.of(List.of(millimetres + " mm " + spacing.words())), 0, y + LINE * em, side);
    }

    /** On the line of the lower letter, from {@code letters} to {@code y}, if its words are few enough to stand beside that. */
    private double smallScaleBar(Spacing spacing, double letters, double y, Side side) {
        boolean plain = spacing.plane() == Spacing.Plane.PATIENT && spacing.magnification() == 1;
        double middle = left + shape.imageColumns() / 2.0;
        double half = (side == Side.LEFT ? middle : columns - middle) - 2 * em;
        int millimetres = barLength(spacing, Math.min(shape.imageColumns() / 3.0, half - width("100 mm", em) - em));
        double length = millimetres / spacing.horizontal();
        if (length < em || length > columns / 2.0) {
            return y; // No round length can be drawn at this scale.
        }
        String words = millimetres + " mm" + (plain ? "" : " " + spacing.words());
        double width = length + em / 2 + width(words, em);
        if (width > columns - 2 * INSET * em) {
            ruler(side == Side.LEFT ? INSET * em : columns - INSET * em - length, y + LINE * em, length, 2);
            return paragraphs(List.of(List.of(words)), 0, y + LINE * em, side);
        }
        double baseline = (width <= half ? letters : y) + LETTER * em * 0.95;
        double x = side == Side.LEFT ? INSET * em : columns - INSET * em - width;
        ruler(x, baseline, length, 2);
        text(words, em, x + length + em / 2, baseline);
        return Math.max(y, (width <= half ? letters : y) + LETTER_LINE * em);
    }

    /** The longest round number of millimetres that takes at most that many pixels. */
    private static int barLength(Spacing spacing, double room) {
        return IntStream.of(100, 50, 20, 10, 5, 2)
                .filter(size -> size / spacing.horizontal() <= room)
                .findFirst()
                .orElse(1);
    }

    /** Its outer ends are {@code length} apart. */
    private void ruler(double x, double baseline, double length, int parts) {
        Path2D ruler = new Path2D.Double(new Rectangle2D.Double(0, -thickness(), length, thickness()));
        for (int tick = 0; tick <= parts; tick++) {
            double height = em * (tick % 5 == 0 || tick == parts ? 0.8 : 0.45);
            ruler.append(
                    new Rectangle2D.Double(
                            Math.max(0, Math.min(length - thickness(), length * tick / parts - thickness() / 2)),
                            -height,
                            thickness(),
                            height),
                    false);
        }
        add(x, baseline, em, () -> Stencil.of(ruler, shape.aspect()));
    }

    private double paragraphs(List<List<String>> paragraphs, double indent, double from, Side side) {
        return paragraphs(paragraphs, em, LINE * em, indent, from, side);
    }

    private double paragraphs(
            List<List<String>> paragraphs, double size, double leading, double indent, double from, Side side) {
        double y = from;
        for (List<String> line : new LineBreaker(
                        stencils.renderer(), Math.max(4, (columns - indent - 2 * INSET * em) / size))
                .lines(paragraphs)) {
            double length = line.stream()
                            .mapToDouble(field -> width(field, size) + LineBreaker.GAP * size)
                            .sum()
                    - LineBreaker.GAP * size;
            double x = side == Side.LEFT ? indent + INSET * em : columns - INSET * em - length;
            y += leading;
            for (String field : line) {
                text(field, size, x, y - (size > em ? 0.25 : 0.15) * size);
                x += width(field, size) + LineBreaker.GAP * size;
            }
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
        marks.add(new MarkedRows.Mark(
                (int) Math.round(x),
                (int) Math.round(y / shape.aspect()),
                stencil,
                (int) (reach / shape.aspect() + 1),
                false));
    }

    private double width(String text, double size) {
        return stencils.renderer().width(text, size);
    }

    private double thickness() {
        return Math.max(1, Math.round(em / 10));
    }
}
