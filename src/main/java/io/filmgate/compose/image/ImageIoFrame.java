package io.filmgate.compose.image;

import io.filmgate.compose.image.PixelModule.Photometric;
import io.filmgate.compose.page.Decoder;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.JpegHeader;
import io.filmgate.compose.page.MemoryPermit;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A JPEG frame through ImageIO, in bands where the decoder allows it. */
final class ImageIoFrame implements Frame {
    private static final String REMEDY = "export it uncompressed";

    /** A decoder that reads past {@code end} has run out of data. */
    private record Plan(Photometric photometric, int bandRows, long bytes, long end) {}

    private final PixelModule pixels;
    private final DecoderErrorTranslator guard;
    private final Plan plan;
    private final FileSlicesInputStream in;
    private final Decoder decoder;
    private final MemoryPermit memory;
    private @Nullable Raster band;

    private ImageIoFrame(FileSlicesInputStream in, PixelModule pixels, DecoderErrorTranslator guard, Plan plan)
            throws IOException {
        MemoryPermit.check(guard.name(), plan.bytes(), REMEDY);
        this.pixels = pixels;
        this.guard = guard;
        this.plan = plan;
        this.in = in;
        this.decoder = Decoder.open("jpeg", in, guard);
        this.memory = MemoryPermit.take(plan.bytes());
    }

    /** Takes over the stream if it succeeds. */
    static Frame open(FileSlicesInputStream in, JpegHeader header, PixelModule pixels, DecoderErrorTranslator guard)
            throws IOException {
        return new ImageIoFrame(in, pixels, guard, guard.call(() -> plan(in, header, pixels)));
    }

    @Override
    public void read(int row, int[] cells) throws IOException {
        Raster rows = band;
        if (rows == null || row % plan.bandRows() == 0) {
            rows = null;
            band = null; // Frees the last band before the next is allocated.
            rows = decode(new Rectangle(0, row, pixels.columns(), Math.min(plan.bandRows(), pixels.rows() - row)));
            band = rows;
        }
        rows.getPixels(rows.getMinX(), rows.getMinY() + row % plan.bandRows(), pixels.columns(), 1, cells);
    }

    @Override
    public Photometric photometric(Photometric stated) {
        return plan.photometric();
    }

    @Override
    public void close() throws IOException {
        band = null;
        memory.close();
        decoder.close();
    }

    private Raster decode(Rectangle region) throws IOException {
        Raster rows = decoder.raster(region);
        if (in.getStreamPosition() > plan.end()) {
            throw guard.damaged("it ends before the image does");
        }
        pixels.checkShape(guard, rows.getWidth(), rows.getHeight() + pixels.rows() - region.height, rows.getNumBands());
        return rows;
    }

    private static Plan plan(FileSlicesInputStream in, JpegHeader header, PixelModule pixels) {
        if (header.lossless()) {
            return new Plan(
                    pixels.photometric(), pixels.rows(), header.wholeImageBytes(), LosslessJpeg.prepare(in, header));
        }

        int rows = Decoder.bandRows(pixels.columns(), pixels.rows(), pixels.samples());
        return new Plan(
                pixels.photometric().decodedFrom(header.marksYcc(), false),
                rows,
                header.wholeImageBytes() + (long) rows * pixels.columns() * pixels.samples(),
                Long.MAX_VALUE);
    }
}
