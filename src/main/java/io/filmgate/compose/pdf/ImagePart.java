package io.filmgate.compose.pdf;

import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.util.Matrix;

/** The part of a large picture that one band shows. PDFBox would hold several copies of a whole scanned page. */
record ImagePart(PDImage whole, Rectangle region, BufferedImage pixels) {
    private static final long SMALL_PIXELS = 2_000_000;
    private static final double MOST_PIXELS = 6e6;

    /** A picture with a mask stays whole, since PDFBox cannot cut the mask to match. */
    static boolean isWorthIt(PDImage image) throws IOException {
        return (long) image.getWidth() * image.getHeight() > SMALL_PIXELS
                && image instanceof PDImageXObject object
                && object.getOptionalContent() == null
                && object.getSoftMask() == null
                && object.getMask() == null
                && object.getColorKeyMask() == null;
    }

    /** How many pixels to advance each way, so that those taken fit in memory. */
    static int stepFor(double pixels) {
        return (int) Math.ceil(Math.sqrt(pixels / MOST_PIXELS));
    }

    /** {@code placed} takes the unit square to the page, where {@code shown} lies. */
    static Optional<ImagePart> visible(PDImage image, AffineTransform placed, Rectangle2D shown, int leastStep)
            throws IOException {
        AffineTransform toPixels =
                new AffineTransform(image.getWidth(), 0, 0, -image.getHeight(), 0, image.getHeight());
        try {
            toPixels.concatenate(placed.createInverse());
        } catch (NoninvertibleTransformException flat) {
            return Optional.empty();
        }
        Rectangle all = new Rectangle(image.getWidth(), image.getHeight());
        Rectangle2D seen = toPixels.createTransformedShape(shown).getBounds2D().createIntersection(all);
        if (seen.isEmpty()) {
            return Optional.empty();
        }
        Rectangle region = seen.getBounds();
        int step = Math.max(leastStep, stepFor(seen.getWidth() * seen.getHeight()));
        // Whole steps from the picture's corner, so that the bands meet without a seam.
        region.setFrameFromDiagonal(
                (region.x / step - 2) * step,
                (region.y / step - 2) * step,
                ((region.x + region.width) / step + 3) * step,
                ((region.y + region.height) / step + 3) * step);
        region = region.intersection(all);
        BufferedImage pixels =
                step == 1 && isPlainBytes(image) ? cut(image, region) : image.getImage(new Rectangle(region), step);
        return Optional.of(new ImagePart(image, region, pixels));
    }

    /** For these PDFBox 3.0 puts the rows of a region in the wrong place. */
    private static boolean isPlainBytes(PDImage image) throws IOException {
        COSArray decode = image.getDecode();
        return image.getBitsPerComponent() == 8
                && !"jpg".equals(image.getSuffix())
                && !"jpx".equals(image.getSuffix())
                && (decode == null
                        || Arrays.equals(
                                decode.toFloatArray(), image.getColorSpace().getDefaultDecode(8)));
    }

    private static BufferedImage cut(PDImage image, Rectangle region) throws IOException {
        int samples = image.getColorSpace().getNumberOfComponents();
        WritableRaster raster =
                Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, region.width, region.height, samples, null);
        byte[] row = new byte[image.getWidth() * samples];
        try (DataInputStream in = new DataInputStream(image.createInputStream())) {
            in.skipNBytes((long) region.y * row.length);
            for (int line = 0; line < region.height; line++) {
                in.readFully(row);
                raster.setDataElements(
                        0, line, region.width, 1, Arrays.copyOfRange(row, region.x * samples, row.length));
            }
        }
        return image.getColorSpace().toRGBImage(raster);
    }

    /** From the part's unit square to the whole picture's. */
    Matrix placement() {
        float width = whole.getWidth();
        float height = whole.getHeight();
        return new Matrix(
                region.width / width,
                0,
                0,
                region.height / height,
                region.x / width,
                (height - region.y - region.height) / height);
    }

    /** The picture with this part for its pixels, and otherwise the same. */
    PDImage asImage() {
        return (PDImage) Proxy.newProxyInstance(
                PDImage.class.getClassLoader(), new Class<?>[] {PDImage.class}, (self, method, arguments) -> {
                    try {
                        return switch (method.getName()) {
                            case "getWidth" -> pixels.getWidth();
                            case "getHeight" -> pixels.getHeight();
                            case "getImage" -> pixels;
                            case "getStencilImage" -> stencil((Paint) arguments[0]);
                            default -> method.invoke(whole, arguments);
                        };
                    } catch (InvocationTargetException thrown) {
                        throw thrown.getTargetException();
                    }
                });
    }

    /** Paint where the mask is black, and nothing elsewhere. */
    private BufferedImage stencil(Paint paint) {
        BufferedImage painted = new BufferedImage(pixels.getWidth(), pixels.getHeight(), BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = painted.createGraphics();
        graphics.setPaint(paint);
        graphics.fillRect(0, 0, painted.getWidth(), painted.getHeight());
        graphics.dispose();
        int[] clear = {0};
        for (int row = 0; row < painted.getHeight(); row++) {
            for (int column = 0; column < painted.getWidth(); column++) {
                if (pixels.getRaster().getSample(column, row, 0) != 0) {
                    painted.getRaster().setDataElements(column, row, clear);
                }
            }
        }
        return painted;
    }
}
