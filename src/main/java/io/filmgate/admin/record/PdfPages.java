package io.filmgate.admin.record;

import io.filmgate.compose.font.FontFace;
import io.filmgate.compose.font.TextRenderer;
import io.filmgate.text.SafeText;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** A4 pages that fill from the top. Places are in points, with y growing downward. */
final class PdfPages implements AutoCloseable {
    static final double LEFT = 42;
    static final double WIDTH = PDRectangle.A4.getWidth() - 2 * LEFT;
    static final Color INK = new Color(0x1B1F24);
    static final Color RULE = new Color(0xC5CBD3);
    static final double SMALL = 7.5;

    private static final double HEADING = 12;
    private static final double HEIGHT = PDRectangle.A4.getHeight();
    private static final double TOP = 50;
    private static final double BOTTOM = HEIGHT - 40;
    private static final double LEADING = 1.35;

    /** A table's column. Its width is in points, and 0 takes what is left. */
    record Column(String heading, double width) {}

    record Row(Color colour, List<String> cells) {}

    private final PDDocument document = new PDDocument();
    private final TextRenderer outlines;
    private final PDType0Font font;
    private final String title;
    private PDPageContentStream page;
    private double y;

    PdfPages(String title, TextRenderer outlines) throws IOException {
        this.title = title;
        this.outlines = outlines;
        try (InputStream face = FontFace.class.getResourceAsStream(FontFace.RESOURCES + "DejaVuSans.ttf")) {
            this.font = PDType0Font.load(document, face);
        }
        document.getDocumentInformation().setTitle(title);
        document.getDocumentInformation().setProducer("Filmgate");
        this.page = newPage();
    }

    /** Gives the top of that much room, on a new page if this one lacks it. */
    double take(double height) throws IOException {
        keepTogether(height);
        y += height;
        return y - height;
    }

    /** On the same page as that much of what follows. */
    void heading(String words, double following) throws IOException {
        keepTogether(2.5 * HEADING + following);
        take(HEADING / 2);
        paragraph(words, HEADING);
    }

    void paragraph(String words, double size) throws IOException {
        for (String line : wrap(words, size, WIDTH)) {
            text(line, size, INK, LEFT, take(LEADING * size) + size);
        }
        y += 3;
    }

    /** The headings are repeated on each page, and no row is split. Without rows there is no table. */
    void table(String heading, List<Column> columns, List<Row> rows) throws IOException {
        double rest = WIDTH - columns.stream().mapToDouble(Column::width).sum();
        List<Double> widths = columns.stream()
                .map(column -> column.width() > 0 ? column.width() : rest)
                .toList();
        List<List<String>> headings = wrap(columns.stream().map(Column::heading).toList(), widths);
        int headed = 0;
        for (Row row : rows) {
            List<List<String>> cells = wrap(row.cells(), widths);
            if (headed == 0) {
                heading(heading, height(headings) + height(cells));
            }
            keepTogether(height(cells));
            if (headed != document.getNumberOfPages()) {
                row(headings, widths, Color.DARK_GRAY, INK);
                headed = document.getNumberOfPages();
            }
            row(cells, widths, row.colour(), RULE);
        }
    }

    /** Latin, Greek and Cyrillic stay text that can be searched. Other scripts are drawn as a film's captions are. */
    void text(String words, double size, Color colour, double x, double baseline) throws IOException {
        String safe = SafeText.mask(words, ' ');
        if (!safe.matches("[ -~\\u00A0-\\u024F\\u0391-\\u03A1\\u03A3-\\u03CE\\u0400-\\u04FF\\u2010-\\u2026]*")) {
            fill(
                    AffineTransform.getTranslateInstance(x, baseline)
                            .createTransformedShape(outlines.outline(safe, size)),
                    colour);
            return;
        }
        page.setNonStrokingColor(colour);
        page.beginText();
        page.setFont(font, (float) size);
        page.newLineAtOffset((float) x, (float) (HEIGHT - baseline));
        page.showText(safe);
        page.endText();
    }

    double width(String words, double size) {
        return outlines.width(words, size);
    }

    void line(double fromX, double fromY, double toX, double toY, Color colour) throws IOException {
        page.setStrokingColor(colour);
        page.moveTo((float) fromX, (float) (HEIGHT - fromY));
        page.lineTo((float) toX, (float) (HEIGHT - toY));
        page.stroke();
    }

    void fill(Shape shape, Color colour) throws IOException {
        page.setNonStrokingColor(colour);
        float[] point = new float[6];
        for (PathIterator path = shape.getPathIterator(new AffineTransform(1, 0, 0, -1, 0, HEIGHT), 0.03);
                !path.isDone();
                path.next()) {
            switch (path.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> page.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> page.lineTo(point[0], point[1]);
                default -> page.closePath();
            }
        }
        page.fill();
    }

    /** Heads each page with the title and its number, and ends the document. */
    byte[] finish() throws IOException {
        int pages = document.getNumberOfPages();
        for (int at = 0; at < pages; at++) {
            page.close();
            page = new PDPageContentStream(document, document.getPage(at), PDPageContentStream.AppendMode.APPEND, true);
            String number = "Page " + (at + 1) + " of " + pages;
            text(wrap(title, SMALL, WIDTH - 70).get(0), SMALL, Color.DARK_GRAY, LEFT, TOP - 18);
            text(number, SMALL, Color.DARK_GRAY, LEFT + WIDTH - width(number, SMALL), TOP - 18);
        }
        page.close();
        ByteArrayOutputStream pdf = new ByteArrayOutputStream();
        document.save(pdf);
        return pdf.toByteArray();
    }

    @Override
    public void close() throws IOException {
        document.close();
    }

    private void keepTogether(double height) throws IOException {
        if (y + height > BOTTOM) {
            page.close();
            page = newPage();
        }
    }

    private PDPageContentStream newPage() throws IOException {
        PDPage sheet = new PDPage(PDRectangle.A4);
        document.addPage(sheet);
        y = TOP;
        PDPageContentStream content = new PDPageContentStream(document, sheet);
        content.setLineWidth(0.5f);
        return content;
    }

    private void row(List<List<String>> cells, List<Double> widths, Color colour, Color rule) throws IOException {
        double top = take(height(cells));
        double x = LEFT;
        for (int column = 0; column < cells.size(); column++) {
            for (int line = 0; line < cells.get(column).size(); line++) {
                text(cells.get(column).get(line), SMALL, colour, x, top + (line + 1) * LEADING * SMALL - 1);
            }
            x += widths.get(column);
        }
        line(LEFT, y, LEFT + WIDTH, y, rule);
    }

    private static double height(List<List<String>> cells) {
        return 3 + LEADING * SMALL * cells.stream().mapToInt(List::size).max().orElse(1);
    }

    private List<List<String>> wrap(List<String> cells, List<Double> widths) {
        List<List<String>> wrapped = new ArrayList<>();
        for (int column = 0; column < cells.size(); column++) {
            double room = widths.get(column) - 4;
            wrapped.add(cells.get(column)
                    .lines()
                    .flatMap(line -> wrap(line, SMALL, room).stream())
                    .toList());
        }
        return wrapped;
    }

    /** Breaks between words, or within one that is longer than a line. */
    private List<String> wrap(String words, double size, double room) {
        BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
        breaks.setText(words);
        List<String> lines = new ArrayList<>();
        for (int start = 0, end; start < words.length(); start = end) {
            double used = 0;
            for (end = start; end < words.length(); end = words.offsetByCodePoints(end, 1)) {
                used += width(Character.toString(words.codePointAt(end)), size);
                if (used > room && end > start) {
                    int word = breaks.preceding(end + 1);
                    end = word > start ? word : end;
                    break;
                }
            }
            lines.add(words.substring(start, end).strip());
        }
        return lines;
    }
}
