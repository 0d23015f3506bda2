package io.filmgate.printer.dimse;

import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.ImageBox;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.SampleRows;
import io.filmgate.film.tone.ToneMapping;
import io.filmgate.printer.PrintFailureException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An image on its way to a printer as three planes of RGB, or a colour image on its way as grey. */
final class ConvertedPixelStream implements ImagePayload {
    private static final int STRIP_BYTES = 256 << 10;

    private final HardcopyImage image;
    private final short[] table;
    private final boolean inColour;
    private final boolean wide;
    private final boolean bigEndian;
    private final int allRows;
    private final int rowBytes;
    private final byte[] strip;
    private @Nullable SampleRows plane;
    private int rowsRead;

    ConvertedPixelStream(ImageBox box, ToneMapping tones, boolean bigEndian) {
        this.image = box.image();
        this.table = tones.table(box);
        this.inColour = tones.isColour();
        this.wide = tones.bits() > 8;
        this.bigEndian = bigEndian;
        this.allRows = (inColour ? 3 : 1) * image.rows();
        this.rowBytes = (wide ? 2 : 1) * image.columns();
        // An even number of rows keeps every strip but the last at an even length.
        this.strip = new byte[(Math.min(allRows, STRIP_BYTES / rowBytes) + 1 & ~1) * rowBytes];
    }

    @Override
    public Value.Bulk placeholder() {
        return new Value.Bulk(!wide && bigEndian ? Vr.OB : Vr.OW, 0, length());
    }

    @Override
    public long length() {
        return (long) allRows * rowBytes + 1 & ~1;
    }

    @Override
    public ByteBuffer next() throws PrintFailureException {
        int length = 0;
        try {
            for (; length < strip.length && rowsRead < allRows; length += rowBytes) {
                encode(nextRow(), length);
            }
        } catch (IOException problem) {
            throw PrintFailureException.local(problem);
        }
        if (length % 2 == 1) {
            strip[length++] = 0;
        }
        return ByteBuffer.wrap(strip, 0, length);
    }

    @Override
    public void close() throws IOException {
        if (plane != null) {
            plane.close();
        }
    }

    private int[] nextRow() throws IOException {
        if (plane == null || rowsRead % image.rows() == 0) {
            close();
            plane = inColour ? SampleRows.ofChannel(image, rowsRead / image.rows()) : SampleRows.ofGrey(image);
        }
        rowsRead++;
        return plane.next();
    }

    private void encode(int[] row, int start) {
        int low = bigEndian ? 1 : 0;
        for (int column = 0; column < row.length; column++) {
            short value = table[row[column]];
            if (wide) {
                strip[start + 2 * column + low] = (byte) value;
                strip[start + 2 * column + 1 - low] = (byte) (value >> 8);
            } else {
                strip[start + column] = (byte) value;
            }
        }
    }
}
