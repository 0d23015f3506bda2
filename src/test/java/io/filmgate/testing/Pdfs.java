package io.filmgate.testing;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;

/** Reads PDFs with PDFBox, which shares no code with our writer. */
public final class Pdfs {
    private Pdfs() {}

    /** Each page at one pixel a millimetre. */
    public static List<BufferedImage> pages(byte[] pdf) throws IOException {
        List<BufferedImage> pages = new ArrayList<>();
        try (PDDocument document = Loader.loadPDF(pdf)) {
            for (int page = 0; page < document.getNumberOfPages(); page++) {
                pages.add(new PDFRenderer(document).renderImageWithDPI(page, 25.401f));
            }
        }
        return pages;
    }

    public static int rgb(BufferedImage page, int x, int y) {
        return page.getRGB(x, y) & 0xFFFFFF;
    }
}
