package io.filmgate.compose.codec;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.JpegHeader;
import io.filmgate.text.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.stream.ImageInputStream;

/** Decodes the JPEG-LS images that FFmpeg refuses or gets wrong, into the same file of samples as FFmpeg's worker. */
public final class JpegLsDecoder {
    private JpegLsDecoder() {}

    public static boolean isNeeded(JpegHeader header) {
        return header.jpegLs()
                && (header.precision() < 8
                        || header.components() > 1 && (header.interleave() == 2 || header.precision() > 8));
    }

    /** Writes the samples into {@code target}, for a {@link DecodedImage}. */
    public static void decode(JpegHeader header, ImageInputStream coded, Path target, DecoderErrorTranslator guard)
            throws IOException {
        boolean sound = header.precision() >= 2
                && header.precision() <= 16
                && header.jpegLsScans().stream().allMatch(scan -> scan.components() > 0)
                && header.jpegLsScans().stream()
                                .mapToInt(JpegHeader.JpegLsScan::components)
                                .sum()
                        == header.components();
        if (!sound) {
            throw guard.damaged("its depth or its scans are impossible");
        }
        try {
            decode(header, false, coded, target, guard);
        } catch (BadInputException damaged) {
            if (header.precision() >= 8) {
                throw damaged;
            }
            // The file does not say which default thresholds its encoder had. With the wrong ones, decoding fails.
            decode(header, true, coded, target, guard);
        }
    }

    private static void decode(
            JpegHeader header, boolean asOldCharLs, ImageInputStream coded, Path target, DecoderErrorTranslator guard)
            throws IOException {
        List<JpegLsScanDecoder> scans = new ArrayList<>();
        for (JpegHeader.JpegLsScan scan : header.jpegLsScans()) {
            scans.add(new JpegLsScanDecoder(
                    scan,
                    header.columns(),
                    JpegLsParameters.of(scan, header.precision(), asOldCharLs),
                    new JpegLsBits(coded, scan.start(), guard)));
        }
        ByteBuffer row =
                ByteBuffer.allocate(2 * header.columns() * header.components()).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target), 1 << 16)) {
            for (int line = 0; line < header.rows(); line++) {
                DecoderErrorTranslator.stopIfInterrupted();
                int component = 0;
                for (JpegLsScanDecoder scan : scans) {
                    for (int[] samples : scan.nextLine()) {
                        for (int column = 0; column < header.columns(); column++) {
                            row.putChar(2 * (column * header.components() + component), (char) samples[column + 1]);
                        }
                        component++;
                    }
                }
                out.write(row.array());
            }
        }
        for (JpegLsScanDecoder scan : scans) {
            scan.requireEnd();
        }
    }
}
