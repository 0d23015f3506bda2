package io.filmgate.compose;

import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.Spacing;
import io.filmgate.film.HardcopyWriter.Rows;
import io.filmgate.text.BadInputException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The bitmap that is sent for one item: its pixels, scaled only if they must be, above a margin if it has one. */
final class ImageBoxBitmap {
    /** Text needs this many columns, so a smaller image is enlarged by a whole number. */
    private static final int NARROWEST = 256;

    private static final double SMALLEST_EM = 11;
    private static final double EM_MILLIMETRES = 2.8;
    private static final double EMS_IN_A_LINE = 24;
    private static final int ASPECT_UNIT = 10_000;
    private static final String WIDE_WINDOW = "C -0000.00 W 00000.0";

    private final PageRef item;
    private final Page page;
    private final int imageColumns;
    private final int imageRows;
    private final int columns;
    private final double aspect;
    private final Optional<Spacing> spacing;
    private final CaptionStrip margin;

    /** {@code filmWidth} is about how many millimetres wide the image will be, unless it is at true size. */
    private ImageBoxBitmap(PageRef item, ResolvedOptions order, String window, double filmWidth, double zoom)
            throws BadInputException {
        this.item = item;
        this.page = item.page();
        this.imageColumns = (int) Math.max(1, Math.round(page.columns() * zoom));
        this.imageRows = (int) Math.max(1, Math.round(page.rows() * rowRepeats(page, order) * zoom));
        this.aspect = page.aspect() / rowRepeats(page, order);
        this.spacing = order.trueSize() ? Optional.of(sentSpacing()) : Optional.empty();
        List<List<String>> caption = captioned(page, order)
                ? Caption.of(page.identity().orElseThrow(), page.transform(), window, order.text())
                : List.of();
        this.columns = caption.isEmpty() && spacing.isEmpty() ? imageColumns : Math.max(NARROWEST, imageColumns);
        double pixel = spacing.map(Spacing::horizontal).orElse(filmWidth / imageColumns);
        double smallest = SMALLEST_EM * Math.max(1, aspect);
        double em = Math.max(smallest, Math.min(columns / EMS_IN_A_LINE, EM_MILLIMETRES / pixel));
        this.margin = new CaptionStrip(columns, em, aspect, caption, spacing, order.text());
    }

    static ImageBoxBitmap of(PageRef item, ResolvedOptions order, String window, Layout layout)
            throws BadInputException {
        ImageBoxBitmap mount =
                within(item, order, window, layout.fittedWidth(item.page().proportion()));
        if (order.trueSize() && !mount.extent().fits(layout)) {
            throw mount.extent().tooLargeFor(layout);
        }
        return mount;
    }

    /** Before the pixels are read, so with room for any window. */
    static TrueSizeExtent trueExtent(PageRef item, ResolvedOptions order) throws BadInputException {
        return within(item, order, WIDE_WINDOW, 0).extent();
    }

    static boolean captioned(Page page, ResolvedOptions order) {
        return order.captions() && page.identity().isPresent() && !page.document();
    }

    int columns() {
        return columns;
    }

    int rows() {
        return imageRows + margin.rows();
    }

    boolean isReduced() {
        return imageColumns < page.columns() || imageRows < page.rows();
    }

    List<String> lines() {
        return margin.lines();
    }

    /** {@code vertical\horizontal}, or empty for square pixels. */
    String aspectRatio() {
        long vertical = Math.round(aspect * ASPECT_UNIT);
        long common = BigInteger.valueOf(vertical)
                .gcd(BigInteger.valueOf(ASPECT_UNIT))
                .longValue();
        return vertical == ASPECT_UNIT ? "" : vertical / common + "\\" + ASPECT_UNIT / common;
    }

    /** Only at true size. */
    TrueSizeExtent extent() {
        Spacing sent = spacing.orElseThrow();
        return new TrueSizeExtent(item.file().name(), columns * sent.horizontal(), rows() * sent.vertical());
    }

    Rows rowsOf(Rows bitmap) {
        boolean unscaled = imageColumns == page.columns() && imageRows == page.rows();
        Rows image = unscaled ? bitmap : new Resampler(bitmap, page.columns(), page.rows(), imageColumns, imageRows);
        short[] line = new short[imageColumns];
        return (row, values) -> {
            if (row >= imageRows) {
                margin.fill(row - imageRows, values);
                return;
            }
            image.fill(row, line);
            Arrays.fill(values, (short) 0);
            System.arraycopy(line, 0, values, (columns - imageColumns) / 2, imageColumns);
        };
    }

    /** Shrinks until image and margin together are within the printer's limits. */
    private static ImageBoxBitmap within(PageRef item, ResolvedOptions order, String window, double filmWidth)
            throws BadInputException {
        Page page = item.page();
        int mostRows = order.limit("MaxImageRows");
        int longer = Math.max(page.columns(), page.rows());
        double fullRows = (double) page.rows() * rowRepeats(page, order);
        double zoom = lettered(page, order) && longer < NARROWEST ? 2 * NARROWEST / longer : 1;
        zoom = Math.min(zoom, Math.min((double) order.limit("MaxImageColumns") / page.columns(), mostRows / fullRows));
        ImageBoxBitmap mount = new ImageBoxBitmap(item, order, window, filmWidth, zoom);
        while (mount.rows() > mostRows) {
            int room = mostRows - mount.margin.rows();
            if (room < 1) {
                throw new BadInputException(
                        "too-large",
                        item.file().name() + ": its caption leaves no room within the printer's " + mostRows
                                + " rows; turn caption off");
            }
            mount = new ImageBoxBitmap(item, order, window, filmWidth, room / fullRows);
        }
        return mount;
    }

    private static boolean lettered(Page page, ResolvedOptions order) {
        return order.trueSize() || captioned(page, order);
    }

    /** Tall pixels are too coarse for text, so their rows are repeated until they are about square. */
    private static int rowRepeats(Page page, ResolvedOptions order) {
        return lettered(page, order) ? (int) Math.max(1, Math.round(page.aspect())) : 1;
    }

    private Spacing sentSpacing() throws BadInputException {
        Spacing own = page.spacing()
                .orElseThrow(
                        () -> new BadInputException(
                                "no-true-size",
                                item.file().name()
                                        + ": its pixel spacing is unknown, so it has no true size; turn truesize off, or leave it out"));
        double factor = (double) page.columns() / imageColumns;
        return new Spacing(own.horizontal() * factor * aspect, own.horizontal() * factor, own.plane());
    }
}
