package io.filmgate.preview;

import io.filmgate.film.ImageBox;
import io.filmgate.film.pixels.HardcopyImage;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Draws one page as PDF operators. Each image is written at once, with all of its pixels. */
final class PdfCanvas implements PageCanvas {
    private final FilmPage page;
    private final PdfObjectWriter pdf;
    private final StringBuilder operators = new StringBuilder();
    private final StringBuilder images = new StringBuilder();

    PdfCanvas(FilmPage page, PdfObjectWriter pdf) {
        this.page = page;
        this.pdf = pdf;
    }

    /** They take millimetres from the top left corner. */
    String operators() {
        return operators.toString();
    }

    String resources() {
        return "<</XObject<<" + images + ">>/Font<</Notice<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>";
    }

    static String numbers(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            text.append(BigDecimal.valueOf(value)
                            .setScale(5, RoundingMode.HALF_UP)
                            .stripTrailingZeros()
                            .toPlainString())
                    .append(' ');
        }
        return text.toString();
    }

    @Override
    public void fill(Rectangle2D area, double tone) {
        operators.append(numbers(tone) + "g " + rectangle(area) + "f\n");
    }

    @Override
    public void frame(Rectangle2D area, double thickness, double tone) {
        fill(
                new Rectangle2D.Double(
                        area.getX() - thickness,
                        area.getY() - thickness,
                        area.getWidth() + 2 * thickness,
                        area.getHeight() + 2 * thickness),
                tone);
    }

    @Override
    public void image(ImageBox box, Rectangle2D whole, Rectangle2D shown, String magnification) throws IOException {
        HardcopyImage image = box.image();
        boolean colour = page.isColour() && image.isColour();
        int number = pdf.stream(
                "/Type/XObject/Subtype/Image/BitsPerComponent 8/Width " + image.columns() + "/Height " + image.rows()
                        + "/ColorSpace" + (colour ? "/DeviceRGB" : "/DeviceGray")
                        + "/Interpolate " + !List.of("REPLICATE", "NONE").contains(magnification),
                out -> writePixels(box, colour, out));
        images.append("/I" + number + " " + number + " 0 R");
        operators.append("q " + rectangle(shown) + "W n "
                + numbers(whole.getWidth(), 0, 0, -whole.getHeight(), whole.getX(), whole.getMaxY()) + "cm /I" + number
                + " Do Q\n");
    }

    @Override
    public void text(String text, Rectangle2D line, double tone) {
        operators.append(numbers(tone) + "g\n");
        double[] to = new double[6];
        double x = 0;
        double y = 0;
        for (PathIterator path = PageCanvas.outline(text, line).getPathIterator(null); !path.isDone(); path.next()) {
            int kind = path.currentSegment(to);
            operators.append(
                    switch (kind) {
                        case PathIterator.SEG_MOVETO -> numbers(to[0], to[1]) + "m\n";
                        case PathIterator.SEG_LINETO -> numbers(to[0], to[1]) + "l\n";
                        // PDF has only cubic curves.
                        case PathIterator.SEG_QUADTO ->
                            numbers(
                                            (x + 2 * to[0]) / 3,
                                            (y + 2 * to[1]) / 3,
                                            (to[2] + 2 * to[0]) / 3,
                                            (to[3] + 2 * to[1]) / 3,
                                            to[2],
                                            to[3])
                                    + "c\n";
                        case PathIterator.SEG_CUBICTO -> numbers(to) + "c\n";
                        default -> "h\n";
                    });
            int end = kind == PathIterator.SEG_CUBICTO ? 4 : kind == PathIterator.SEG_QUADTO ? 2 : 0;
            x = to[end];
            y = to[end + 1];
        }
        operators.append("f\n");
    }

    /** In a font that every PDF reader has, so that the words can be searched for. */
    @Override
    public void notice(String text, Rectangle2D line) {
        double size = 0.6 * line.getHeight();
        double roughWidth = 0.44 * size * text.length();
        operators.append("0 g BT /Notice 1 Tf "
                + numbers(size, 0, 0, -size, line.getCenterX() - roughWidth / 2, line.getY() + 0.65 * line.getHeight())
                + "Tm (" + text + ") Tj ET\n");
    }

    private void writePixels(ImageBox box, boolean colour, OutputStream out) throws IOException {
        List<PValueRows> channels = new ArrayList<>();
        try {
            while (channels.size() < (colour ? 3 : 1)) {
                channels.add(new PValueRows(box, page.lighting(), colour ? channels.size() : PValueRows.GREY));
            }
            int count = channels.size();
            byte[] samples = new byte[count * box.image().columns()];
            for (int row = 0; row < box.image().rows(); row++) {
                for (int channel = 0; channel < count; channel++) {
                    float[] tones = channels.get(channel).next();
                    for (int column = 0; column < tones.length; column++) {
                        samples[column * count + channel] = Scaler.grey(tones[column]);
                    }
                }
                out.write(samples);
            }
        } finally {
            for (PValueRows channel : channels) {
                channel.close();
            }
        }
    }

    private static String rectangle(Rectangle2D area) {
        return numbers(area.getX(), area.getY(), area.getWidth(), area.getHeight()) + "re ";
    }
}
