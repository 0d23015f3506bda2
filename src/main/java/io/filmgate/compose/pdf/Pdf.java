package io.filmgate.compose.pdf;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageSource;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.FontMappers;

/** A PDF document. */
public final class Pdf implements PageSource {
    /** A 14 x 17 inch page at 350 dpi; a larger one is rendered more coarsely. */
    static final double MAX_PAGE_PIXELS = 30e6;

    private static final double POINTS_PER_INCH = 72;
    /** Held, since a logger that nobody holds forgets its level. PDFBox quotes the document when it warns. */
    private static final List<Logger> LIBRARY_LOGS =
            List.of(Logger.getLogger("org.apache.pdfbox"), Logger.getLogger("org.apache.fontbox"));

    static {
        FontMappers.set(new BundledFonts());
    }

    private final DecoderErrorTranslator guard;
    private final WarningCollector warnings;
    private final TextRenderer text;
    private final TempFiles scratch;
    private final RandomAccessRead bytes;
    private final PDDocument document;
    private final List<Page> pages = new ArrayList<>();

    /** {@code identity} is that of the DICOM object it came in. */
    public Pdf(
            Path file,
            String name,
            double dpi,
            Optional<ImageIdentity> identity,
            TextRenderer text,
            TempFiles scratch,
            WarningCollector warnings)
            throws IOException {
        LIBRARY_LOGS.forEach(log -> log.setLevel(Level.OFF));
        this.guard = new DecoderErrorTranslator(file, name, "PDF", ProblemCode.BAD_PDF);
        this.warnings = warnings;
        this.text = text;
        this.scratch = scratch;
        this.bytes = new RandomAccessReadBufferedFile(file);
        try {
            this.document = guard.call(this::load);
            guard.call(() -> measure(dpi, identity));
        } catch (IOException problem) {
            bytes.close();
            throw problem;
        }
    }

    @Override
    public List<Page> pages() {
        return pages;
    }

    @Override
    public Bitmap render(int page, ColourChannel channel) throws IOException {
        DecoderErrorTranslator own = new DecoderErrorTranslator(
                guard.file(), guard.name() + ", page " + (page + 1), guard.kind(), guard.code());
        own.call(() ->
                new FormFields(document, text, cause -> warnings.add(own.name(), cause)).show(document.getPage(page)));
        return new PdfBitmap(
                document,
                page,
                pages.get(page),
                own,
                text,
                new Jpeg2000Pictures(scratch, own, warnings),
                warnings,
                channel);
    }

    @Override
    public void close() throws IOException {
        document.close();
    }

    /** In points, as it is seen. */
    static PDRectangle sheet(PDPage page) {
        PDRectangle box = page.getCropBox();
        return page.getRotation() % 180 == 0 ? box : new PDRectangle(box.getHeight(), box.getWidth());
    }

    private PDDocument load() throws IOException {
        try {
            return Loader.loadPDF(bytes);
        } catch (InvalidPasswordException locked) {
            throw new BadInputException(
                    guard.code(), guard.name() + ": the PDF needs a password", "save a copy without one");
        }
    }

    private List<Page> measure(double dpi, Optional<ImageIdentity> identity) throws IOException {
        new StreamCheck(guard).check(document.getDocument());
        Page.checkCount(guard.name(), document.getNumberOfPages());
        for (PDPage page : document.getPages()) {
            double inches = page.getUserUnit() / POINTS_PER_INCH;
            double width = sheet(page).getWidth() * inches;
            double height = sheet(page).getHeight() * inches;
            if (!(width > 0 && height > 0)) {
                throw guard.damaged("page " + (pages.size() + 1) + " has no size");
            }
            double finest =
                    Math.min(Math.sqrt(MAX_PAGE_PIXELS / (width * height)), Page.MAX_SIDE / Math.max(width, height));
            if (finest < dpi) {
                warnings.add(
                        guard.name(),
                        "a page is too large for " + Math.round(dpi) + " dpi, and was rendered more coarsely");
            }
            double used = Math.min(dpi, finest);
            pages.add(new Page(pixels(width * used), pixels(height * used), 1, Optional.empty(), true, identity));
            Page.checkCount(guard.name(), pages.size());
        }
        if (pages.isEmpty() || pages.size() != document.getNumberOfPages()) {
            throw guard.damaged(pages.size() + " of its " + document.getNumberOfPages() + " pages were found");
        }
        return pages;
    }

    private static int pixels(double length) {
        return (int) Math.max(1, Math.round(length));
    }
}
