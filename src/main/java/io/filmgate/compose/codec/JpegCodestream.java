package io.filmgate.compose.codec;

import io.filmgate.compose.page.JpegHeader;
import io.filmgate.text.BadInputException;
import java.util.Optional;

/** Describes a JPEG or JPEG-LS image for FFmpeg, and refuses the variants that FFmpeg gets wrong. */
public final class JpegCodestream {
    private JpegCodestream() {}

    public static Codestream of(JpegHeader header, String name) throws BadInputException {
        Optional<String> variant = unsupportedVariant(header);
        if (variant.isPresent()) {
            throw Codestream.unsupported(name, variant.get());
        }
        return new Codestream(
                header.jpegLs() ? Codestream.Format.JPEG_LS : Codestream.Format.JPEG,
                header.columns(),
                header.rows(),
                header.components(),
                header.precision(),
                false,
                header.jpegLs() ? header.predictor() > 0 : !header.lossless(),
                header.marksYcc() && !header.lossless() && !header.jpegLs()
                        ? Codestream.Colours.YCC
                        : Codestream.Colours.UNSTATED,
                false,
                0,
                header.end());
    }

    public static Optional<String> unsupportedVariant(JpegHeader header) {
        if (header.jpegLs()) {
            return unsupportedJpegLs(header)
                    .map(feature -> "JPEG-LS " + feature + " (DCMTK's dcmdjpls may convert it)");
        }
        if (header.rareProcess()) {
            return Optional.of("arithmetic-coded or hierarchical JPEG");
        }
        if (header.lossless()) {
            // FFmpeg reads extra bits after the one code that has none. Only these can need that code.
            int bits = header.precision() - header.pointTransform();
            boolean reaches = bits == 16 || bits == 15 && header.predictor() >= 4 && header.predictor() <= 6;
            return reaches && header.codesLargestDifference()
                    ? Optional.of(
                            "JPEG Lossless with differences of 32768 in colour, at 15 bits or between restart markers (DCMTK's dcmdjpeg converts it)")
                    : Optional.empty();
        }
        return header.components() > 1 && !header.marksYcc()
                ? Optional.of("12-bit JPEG coded as RGB (DCMTK's dcmdjpeg converts it)")
                : Optional.empty();
    }

    private static Optional<String> unsupportedJpegLs(JpegHeader header) {
        boolean rare = header.mapped()
                || header.subsampled() && JpegLsDecoder.isNeeded(header)
                || header.colourTransformed()
                || header.pointTransform() > 0
                || header.restartInterval() > 0;
        return rare
                ? Optional.of("with a mapping table, a colour or point transform, subsampling or restart markers")
                : Optional.empty();
    }
}
