package io.filmgate.compose.page;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** An ImageIO reader on one stream. Damage that the reader would only warn about, and paint grey, is an error. */
public final class Decoder implements Closeable {
    /** Large images are decoded in bands of this size. */
    private static final int BAND_BYTES = 16 << 20;

    private static final List<String> SIGNS_OF_DAMAGE =
            List.of("premature end", "truncated", "bad huffman", "instead of rst", "bad arithmetic");

    private final ImageReader reader;
    private final FileSlicesInputStream stream;
    private final DecoderErrorTranslator guard;
    private final List<String> damage = new ArrayList<>();

    private Decoder(ImageReader reader, FileSlicesInputStream stream, DecoderErrorTranslator guard) {
        this.reader = reader;
        this.stream = stream;
        this.guard = guard;
        reader.setInput(stream, false, true);
        reader.addIIOReadWarningListener((source, warning) -> {
            if (damage.isEmpty() && SIGNS_OF_DAMAGE.stream().anyMatch(warning.toLowerCase(Locale.ROOT)::contains)) {
                damage.add(warning);
            }
        });
    }

    /** Takes over the stream. */
    public static Decoder open(String format, FileSlicesInputStream stream, DecoderErrorTranslator guard)
            throws IOException {
        List<ImageReader> readers = new ArrayList<>();
        ImageIO.getImageReadersByFormatName(format).forEachRemaining(readers::add);
        // The JPEG 2000 plug-in brings readers for other formats too, which must not change how those are printed.
        readers.sort(Comparator.comparing(reader -> reader.getClass().getName().contains("jaiimageio")));
        if (readers.isEmpty()) {
            stream.close();
            throw new IOException("no ImageIO reader for " + format + " is installed");
        }
        return new Decoder(readers.get(0), stream, guard);
    }

    public static int bandRows(int columns, int rows, int bytesPerPixel) {
        return Math.max(1, Math.min(rows, BAND_BYTES / (columns * bytesPerPixel)));
    }

    public Rectangle bounds(int image) throws IOException {
        return guard.call(() -> new Rectangle(reader.getWidth(image), reader.getHeight(image)));
    }

    /** With its colours interpreted. */
    public BufferedImage image(int image, Rectangle region) throws IOException {
        return sound(guard.call(() -> reader.read(image, within(region))));
    }

    /** The samples as they were coded. */
    public Raster raster(Rectangle region) throws IOException {
        return sound(guard.call(() -> reader.readRaster(0, within(region))));
    }

    @Override
    public void close() throws IOException {
        reader.dispose();
        stream.close();
    }

    private ImageReadParam within(Rectangle region) {
        ImageReadParam param = reader.getDefaultReadParam();
        param.setSourceRegion(region);
        return param;
    }

    private <T> T sound(T decoded) throws IOException {
        if (!damage.isEmpty()) {
            throw guard.damaged(damage.get(0));
        }
        return decoded;
    }
}
