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

/** A JPEG or JPEG 2000 frame through ImageIO, in bands where the decoder allows it. */
final class ImageIoFrame implements Frame {
    private static final String REMEDY = "export it uncompressed";

    /** A decoder that reads past {@code end} has run out of data. */
    private record Plan(String format, Photometric photometric, int bandRows, long bytes, long end) {}

    private final PixelModule pixels;
    private final DecoderErrorTranslator guard;
    private final Plan plan;
    private final FileSlicesInputStream in;
    private final Decoder decoder;
    private final MemoryPermit allowance;
    private @Nullable Raster band;

    private ImageIoFrame(FileSlicesInputStream in, PixelModule pixels, DecoderErrorTranslator guard, Plan plan)
            throws IOException {
        MemoryPermit.check(guard.name(), plan.bytes(), REMEDY);
        this.pixels = pixels;
        this.guard = guard;
        this.plan = plan;
        this.in = in;
        this.decoder = Decoder.open(plan.format(), in, guard);
        this.allowance = MemoryPermit.take(plan.bytes());
    }

    /** Takes over the stream. */
    static Frame open(PixelCodec encoding, FileSlicesInputStream in, PixelModule pixels, DecoderErrorTranslator guard)
            throws IOException {
        try {
            Plan plan = guard.call(
                    () -> encoding == PixelCodec.JPEG ? jpeg(in, pixels, guard) : jpeg2000(in, pixels, guard));
            return new ImageIoFrame(in, pixels, guard, plan);
        } catch (IOException problem) {
            in.close();
            throw problem;
        }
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
    public Photometric photometric() {
        return plan.photometric();
    }

    @Override
    public void close() throws IOException {
        band = null;
        allowance.close();
        decoder.close();
    }

    private Raster decode(Rectangle region) throws IOException {
        Raster rows = plan.format().equals(PixelCodec.JPEG_2000_FORMAT)
                ? decoder.image(0, region).getRaster()
                : decoder.raster(region);
        if (in.getStreamPosition() > plan.end()) {
            throw guard.damaged("it ends before the image does");
        }
        checkShape(
                pixels, guard, rows.getWidth(), rows.getHeight() + pixels.rows() - region.height, rows.getNumBands());
        return rows;
    }

    private static Plan jpeg(FileSlicesInputStream in, PixelModule pixels, DecoderErrorTranslator guard)
            throws IOException {
        JpegHeader header = JpegHeader.read(in).orElseThrow(() -> guard.damaged("it holds no image"));
        checkShape(pixels, guard, header.columns(), header.rows(), header.components());
        if (header.lossless()) {
            return new Plan(
                    "jpeg",
                    pixels.photometric(),
                    pixels.rows(),
                    header.wholeImageBytes(),
                    LosslessJpeg.prepare(in, header, guard.name()));
        }
        if (header.precision() != 8) {
            throw guard.damaged("it is lossy at " + header.precision() + " bits, and only 8 can be decoded");
        }
        boolean mislabelled = pixels.photometric() == Photometric.RGB && header.marksYcc();
        int rows = Decoder.bandRows(pixels.columns(), pixels.rows(), pixels.samples());
        return new Plan(
                "jpeg",
                mislabelled ? Photometric.YBR_FULL : pixels.photometric(),
                rows,
                header.wholeImageBytes() + (long) rows * pixels.columns() * pixels.samples(),
                Long.MAX_VALUE);
    }

    /** Reads the SIZ marker (ITU-T T.800 §A.5.1). The decoder holds a whole tile as 32-bit coefficients. */
    private static Plan jpeg2000(FileSlicesInputStream in, PixelModule pixels, DecoderErrorTranslator guard)
            throws IOException {
        for (int last = 0; last != 0xFF4FFF51; ) {
            last = last << 8 | in.readUnsignedByte();
        }
        int[] siz = new int[9];
        in.skipBytes(4);
        in.readFully(siz, 0, 8);
        checkShape(pixels, guard, siz[0] - siz[2], siz[1] - siz[3], in.readUnsignedShort());
        in.seek(0);
        long tile = Math.min(siz[4] & 0xFFFFFFFFL, pixels.columns()) * Math.min(siz[5] & 0xFFFFFFFFL, pixels.rows());
        long bytes = pixels.samples() * (4 * tile + (long) pixels.columns() * pixels.rows() * pixels.cellBytes());
        boolean transformed =
                pixels.photometric() == Photometric.YBR_RCT || pixels.photometric() == Photometric.YBR_ICT;
        return new Plan(
                PixelCodec.JPEG_2000_FORMAT,
                transformed ? Photometric.RGB : pixels.photometric(),
                pixels.rows(),
                bytes,
                Long.MAX_VALUE);
    }

    private static void checkShape(PixelModule pixels, DecoderErrorTranslator guard, int columns, int rows, int samples)
            throws IOException {
        if (columns != pixels.columns() || rows != pixels.rows() || samples != pixels.samples()) {
            throw guard.damaged("its size or number of samples is not what the attributes say");
        }
    }
}
