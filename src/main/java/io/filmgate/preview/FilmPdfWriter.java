package io.filmgate.preview;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.film.FilmSize;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Films as one PDF: a page each at its real size, with images at their own resolution. The stream is left open. */
public final class FilmPdfWriter {
    private static final double POINTS_PER_MILLIMETRE = 72 / 25.4;

    private final PdfObjectWriter pdf;
    private final int pageTree;
    private final boolean upright;

    private FilmPdfWriter(OutputStream out, boolean upright) throws IOException {
        this.pdf = new PdfObjectWriter(out);
        this.pageTree = pdf.reserve();
        this.upright = upright;
    }

    /** Fails with {@code not-true-size}, before writing anything, if an image cannot have the size that it asks for. */
    public static void write(List<FilmPage> pages, OutputStream out) throws IOException {
        for (int index = 0; index < pages.size(); index++) {
            pages.get(index).requireTrueSize("film " + (index + 1));
        }
        writeFitted(pages, out);
    }

    /** Shrinks or crops such an image instead, for a sender that has been told so. */
    public static void writeFitted(List<FilmPage> pages, OutputStream out) throws IOException {
        new FilmPdfWriter(out, false).writeAll(pages, 1);
    }

    /** Landscape pages are turned to stand as the paper is fed, which leaves the printer nothing to fit. */
    public static void writeForPrinter(List<FilmPage> pages, int copies, OutputStream out) throws IOException {
        new FilmPdfWriter(out, true).writeAll(pages, copies);
    }

    private void writeAll(List<FilmPage> pages, int copies) throws IOException {
        List<String> drawn = new ArrayList<>();
        for (FilmPage page : pages) {
            drawn.add(draw(page));
        }
        StringBuilder kids = new StringBuilder();
        for (int copy = 0; copy < copies; copy++) {
            for (String page : drawn) {
                kids.append(pdf.object(page)).append(" 0 R ");
            }
        }
        pdf.object(pageTree, "<</Type/Pages/Count " + copies * pages.size() + "/Kids[" + kids + "]>>");
        pdf.finish(pdf.object("<</Type/Catalog/Pages " + pageTree + " 0 R/ViewerPreferences<</PrintScaling/None>>>>"));
    }

    /** Writes the page's images and content, and gives its dictionary. */
    private String draw(FilmPage page) throws IOException {
        PdfCanvas canvas = new PdfCanvas(page, pdf);
        page.drawOn(canvas);
        double scale = POINTS_PER_MILLIMETRE;
        boolean turned = upright && page.size().width() > page.size().height();
        FilmSize sheet = turned ? page.size().turned() : page.size();
        String fromMillimetres = turned
                ? PdfCanvas.numbers(0, scale, scale, 0, 0, 0)
                : PdfCanvas.numbers(scale, 0, 0, -scale, 0, scale * sheet.height());
        int content =
                pdf.stream("", out -> out.write((fromMillimetres + "cm\n" + canvas.operators()).getBytes(US_ASCII)));
        return "<</Type/Page/Parent " + pageTree + " 0 R/MediaBox["
                + PdfCanvas.numbers(0, 0, scale * sheet.width(), scale * sheet.height()) + "]/Resources "
                + pdf.object(canvas.resources()) + " 0 R/Contents " + content + " 0 R>>";
    }
}
