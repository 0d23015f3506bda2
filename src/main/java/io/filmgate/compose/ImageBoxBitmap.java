package io.filmgate.compose;

import io.filmgate.compose.label.Labels;
import io.filmgate.compose.label.Margins;
import io.filmgate.compose.label.ReferenceRows;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.plan.Layout;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.compose.plan.TrueSizeExtent;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.LinkedPixels;
import io.filmgate.film.pixels.RawPixels;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The bitmap that is sent for one item: its pixels, scaled only if they must be, inside its margins if it has any. */
final class ImageBoxBitmap {
    /** Text needs this many columns, so a smaller image is enlarged by a whole number. */
    private static final int NARROWEST = 256;

    private static final double SMALLEST_EM = 11;

    /** An image is enlarged rather than given text that is this many times too large. */
    private static final double MOST_OVERSIZE = 1.7;

    private static final double TRUE_SIZE_EM_MILLIMETRES = 3;
    private static final double SMALLEST_EM_MILLIMETRES = 2.2;
    private static final double LARGEST_EM_MILLIMETRES = 4.5;
    private static final double FEWEST_EMS_IN_A_LINE = 18;

    /** A narrow image's bitmap is widened up to this, where its box has the room, so that its caption has few lines. */
    static final double EMS_IN_A_LINE = 40;

    /** The share of a box's width that a printer is trusted with at true size. */
    private static final double PRINTABLE = 0.97;

    private static final int MOST_SHRINKS = 12;
    private static final int ASPECT_UNIT = 10_000;

    private final PageRef item;
    private final Page page;
    private final ResolvedOptions options;
    private final Labels labels;
    private final boolean lettered;
    private final double aspect;
    private final int imageColumns;
    private final int imageRows;
    private final Optional<Spacing> spacing;
    private final Margins margins;

    /** With no layout, the margins are the smallest that true size allows. */
    private ImageBoxBitmap(PageRef item, ResolvedOptions options, Labels labels, Optional<Layout> layout, double zoom)
            throws BadInputException {
        this.item = item;
        this.page = item.page();
        this.options = options;
        this.labels = labels;
        this.lettered = options.trueSize() || !labels.isEmpty();
        int rowRepeats = rowRepeats(page, lettered);
        this.imageColumns = (int) Math.max(1, Math.round(page.columns() * zoom));
        this.imageRows = (int) Math.max(1, Math.round(page.rows() * rowRepeats * zoom));
        this.aspect = page.aspect() / rowRepeats;
        this.spacing = options.trueSize() ? Optional.of(sentSpacing()) : Optional.empty();
        double pixel = spacing.map(Spacing::horizontal)
                .orElseGet(() -> pixelMillimetres(layout.orElseThrow(), imageColumns, imageRows));
        // The margins make the image smaller on the film, and the text with it.
        // A box's share of the header is left out, so that the images of a film come out alike.
        for (int pass = 0; pass < 2 && lettered && spacing.isEmpty(); pass++) {
            Margins trial = margins(labels.withBlankHeader(), layout, pixel);
            pixel = pixelMillimetres(layout.orElseThrow(), trial.columns(), trial.rows());
        }
        Margins around = margins(labels, layout, pixel);
        if (labels.top().raised() && layout.isPresent()) {
            double height = layout.get().boxHeight() * (options.trueSize() ? PRINTABLE : 1);
            double shown =
                    spacing.isPresent() ? pixel : pixelMillimetres(layout.get(), around.columns(), around.rows());
            around = around.heightenedTo((int) Math.min(options.mostRows(), height / (shown * aspect)));
        }
        this.margins = around;
    }

    static ImageBoxBitmap of(PageRef item, ResolvedOptions options, Labels labels, Layout layout)
            throws BadInputException {
        ImageBoxBitmap bitmap = within(item, options, labels, Optional.of(layout));
        if (options.trueSize()
                && (bitmap.extent().width() > PRINTABLE * layout.boxWidth()
                        || !bitmap.extent().fits(layout))) {
            bitmap = within(item, options, labels, Optional.empty());
            if (!bitmap.extent().fits(layout)) {
                throw bitmap.extent().tooLargeFor(layout);
            }
        }
        return bitmap;
    }

    static TrueSizeExtent smallestExtent(PageRef item, ResolvedOptions options, Labels labels)
            throws BadInputException {
        return within(item, options, labels, Optional.empty()).extent();
    }

    /** How large text is on the film. */
    static double emMillimetres(Layout layout, ResolvedOptions options) {
        double usual = Math.max(SMALLEST_EM_MILLIMETRES, Math.min(LARGEST_EM_MILLIMETRES, layout.shorterSide() / 33));
        return options.trueSize() ? TRUE_SIZE_EM_MILLIMETRES : Math.min(usual, layout.shorterSide() / 20);
    }

    int columns() {
        return margins.columns();
    }

    int rows() {
        return margins.rows();
    }

    List<String> warnings() {
        return margins.warnings();
    }

    boolean isReduced() {
        return imageColumns < page.columns() || imageRows < page.rows();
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
        return new TrueSizeExtent(item.file().name(), columns() * sent.horizontal(), rows() * sent.vertical());
    }

    HardcopyWriter.Rows rowsOf(HardcopyWriter.Rows bitmap) {
        int zoom = imageColumns / page.columns();
        boolean whole = imageColumns == zoom * page.columns() && imageRows == zoom * page.rows();
        // The printer would have smoothed an image that it enlarged itself.
        boolean smooth = whole
                && Math.max(item.source().columns(), item.source().rows()) >= NARROWEST
                && options.smoothsPixels();
        HardcopyWriter.Rows image = whole && zoom == 1
                ? bitmap
                : smooth
                        ? new Interpolator(bitmap, page.columns(), page.rows(), zoom)
                        : new Resampler(bitmap, page.columns(), page.rows(), imageColumns, imageRows);
        return margins.around(
                isDrawnOn()
                        ? new ReferenceRows(
                                image,
                                labels.references().lines(),
                                numberInCorner(),
                                margins.shape(),
                                options.stencils())
                        : image,
                options.onPaper());
    }

    /** The same as {@link #rowsOf} for a picture that keeps its size, if linking it is worthwhile. */
    Optional<LinkedPixels> linked(RawPixels picture) {
        return !isDrawnOn() && imageColumns == picture.columns() && imageRows == picture.rows()
                ? LinkedPixels.of(picture, margins.marked(options.onPaper()), columns(), rows())
                : Optional.empty();
    }

    private boolean isDrawnOn() {
        return !labels.references().lines().isEmpty() || numberInCorner() > 0;
    }

    private int numberInCorner() {
        return lettered ? 0 : labels.references().number();
    }

    private Margins margins(Labels given, Optional<Layout> layout, double pixel) {
        double wanted = layout.map(known -> emMillimetres(known, options)).orElse(SMALLEST_EM_MILLIMETRES) / pixel;
        double least = lettered ? NARROWEST : 0;
        if (lettered && layout.isPresent()) {
            double box = Math.min(
                    options.mostColumns(), layout.get().boxWidth() / pixel * (options.trueSize() ? PRINTABLE : 1));
            least = Math.max(
                    least,
                    labels.chestWall() != Margins.Side.NONE
                            ? box
                            : options.trueSize() ? 0 : Math.min(box, EMS_IN_A_LINE * wanted));
        }
        double em = Math.max(
                SMALLEST_EM * Math.max(1, aspect),
                Math.min(Math.max(least, imageColumns) / FEWEST_EMS_IN_A_LINE, wanted));
        return new Margins(
                lettered ? given : Labels.bare(List.of(), Labels.Seams.NONE, Labels.References.NONE),
                new Margins.Geometry(
                        imageColumns,
                        imageRows,
                        aspect,
                        Math.round(em * 2) / 2.0,
                        (int) least,
                        labels.scaled() ? page.spacing().map(this::asSent) : spacing,
                        options.trueSize(),
                        layout.isEmpty()),
                options.stencils());
    }

    private double pixelMillimetres(Layout layout, int columns, int rows) {
        return Math.min(layout.boxWidth() / columns, layout.boxHeight() / (rows * aspect));
    }

    /** Shrinks until image and margins together are within the printer's limits. */
    private static ImageBoxBitmap within(PageRef item, ResolvedOptions options, Labels labels, Optional<Layout> layout)
            throws BadInputException {
        Page page = item.page();
        boolean lettered = options.trueSize() || !labels.isEmpty();
        double fullRows = (double) page.rows() * rowRepeats(page, lettered);
        double zoom = Math.min(
                lettered ? Math.max(zoomForText(page, options, layout), zoomForLines(page, labels)) : 1,
                Math.min((double) options.mostColumns() / page.columns(), options.mostRows() / fullRows));
        for (int tries = 0; tries < MOST_SHRINKS && zoom > 0; tries++) {
            ImageBoxBitmap bitmap = new ImageBoxBitmap(item, options, labels, layout, zoom);
            int overRows = bitmap.rows() - options.mostRows();
            int overColumns = bitmap.columns() - options.mostColumns();
            if (overRows <= 0 && overColumns <= 0) {
                return bitmap;
            }
            zoom = Math.min(
                    (bitmap.imageRows - Math.max(0, overRows)) / fullRows,
                    (double) (bitmap.imageColumns - Math.max(0, overColumns)) / page.columns());
        }
        throw new BadInputException(
                ProblemCode.TOO_LARGE,
                item.file().name() + ": its caption leaves no room within the printer's " + options.mostRows()
                        + " rows",
                "turn caption off");
    }

    /** A whole number, so that pixels are small enough to write with. */
    private static int zoomForText(Page page, ResolvedOptions options, Optional<Layout> layout) {
        int longer = Math.max(page.columns(), page.rows());
        int least = longer < NARROWEST ? 2 * NARROWEST / longer : 1;
        double pixel = options.trueSize()
                ? page.spacing().map(Spacing::horizontal).orElse(0.0)
                : layout.orElseThrow().fittedWidth(page.proportion()) / page.columns();
        double em = options.trueSize() ? LARGEST_EM_MILLIMETRES : emMillimetres(layout.orElseThrow(), options);
        return (int) Math.max(
                least,
                Math.min(Math.max(1, 8 * NARROWEST / longer), Math.ceil(SMALLEST_EM * pixel / (MOST_OVERSIZE * em))));
    }

    /** Lines that are a scout's own pixel wide would hide it where slices lie close. */
    private static int zoomForLines(Page page, Labels labels) {
        return labels.references().lines().isEmpty() ? 1 : 4 * NARROWEST / Math.max(page.columns(), page.rows());
    }

    /** Tall pixels are too coarse for text, so their rows are repeated until they are about square. */
    private static int rowRepeats(Page page, boolean lettered) {
        return lettered ? (int) Math.max(1, Math.round(page.aspect())) : 1;
    }

    private Spacing sentSpacing() throws BadInputException {
        Spacing own = page.spacing()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.NO_TRUE_SIZE,
                        item.file().name()
                                + (item.identity()
                                                .filter(identity -> identity.view()
                                                        .modality()
                                                        .equals("US"))
                                                .isPresent()
                                        ? ": its ultrasound regions differ in scale or give none, so it has no true size"
                                        : ": its pixel spacing is unknown, so it has no true size"),
                        "turn truesize off, or leave it out"));
        return asSent(own);
    }

    private Spacing asSent(Spacing own) {
        double factor = (double) page.columns() / imageColumns;
        return own.withSides(own.horizontal() * factor * aspect, own.horizontal() * factor);
    }
}
