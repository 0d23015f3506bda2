package io.filmgate.compose.picture;

import io.filmgate.compose.page.Decoder;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.MemoryPermit;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.util.Optional;

/**
 * A picture as it is stored, from its header.
 *
 * @param bits of one decoded pixel
 * @param orientation EXIF's and TIFF's, from 1 (upright) to 8
 * @param opaque an extra sample is no alpha, whatever the decoder takes it for
 * @param heldBytes what the decoder needs beside the band that it fills
 */
record PictureHeader(
        long columns, long rows, int bits, double aspect, int orientation, boolean opaque, long heldBytes) {
    /** Each band decodes the file up to its own end, so the number of bands is limited. */
    static final long MAX_DECODED_BYTES = 384L << 20;

    int bandRows() {
        return Decoder.bandRows((int) columns, (int) rows, bytesPerPixel());
    }

    long bytes() {
        return heldBytes + 2L * bandRows() * columns * bytesPerPixel();
    }

    /** Refuses what is past a limit. */
    Page page(DecoderErrorTranslator guard) throws BadInputException {
        if (columns < 1 || rows < 1 || bits < 1) {
            throw guard.damaged("it has no size");
        }
        Page.checkSize(guard.name(), columns, rows);
        if (columns * rows * bytesPerPixel() > MAX_DECODED_BYTES) {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    guard.name() + ": past the limit of " + (MAX_DECODED_BYTES >> 20) + " MB of decoded pixels",
                    "save it smaller or in grey");
        }
        MemoryPermit.check(guard.name(), bytes(), "save it as PNG or baseline JPEG");
        return PageTransform.ofExif(orientation).onItsSide()
                ? new Page((int) rows, (int) columns, 1 / aspect, Optional.empty(), false, Optional.empty())
                : new Page((int) columns, (int) rows, aspect, Optional.empty(), false, Optional.empty());
    }

    private int bytesPerPixel() {
        return (bits + 7) / 8;
    }
}
