package io.filmgate.compose.codec;

import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;

/**
 * One compressed image, as its own header describes it.
 *
 * @param precision the bits in a sample
 * @param colours what the stream itself says of its decoded components
 * @param partsMissing it announces more tile-parts than it has, which may be a miscount or a loss of detail
 * @param start where it starts in its stream; {@code end} is where its end marker is, or should be
 */
public record Codestream(
        Format format,
        int columns,
        int rows,
        int components,
        int precision,
        boolean signed,
        boolean lossy,
        Colours colours,
        boolean partsMissing,
        long start,
        long end) {
    public enum Colours {
        UNSTATED,
        RGB,
        YCC
    }

    public enum Format {
        JPEG("JPEG", "mjpeg"),
        JPEG_LS("JPEG-LS", "jpegls"),
        JPEG_2000("JPEG 2000", "jpeg2000");

        private final String words;
        final String ffmpegName;

        Format(String words, String ffmpegName) {
            this.words = words;
            this.ffmpegName = ffmpegName;
        }

        public String words() {
            return words;
        }
    }

    public long samples() {
        return (long) columns * rows * components;
    }

    public void warnOfMissingParts(String name, WarningCollector warnings) {
        if (partsMissing) {
            warnings.add(name, "its JPEG 2000 data has fewer tile-parts than it announces, so detail may be missing");
        }
    }

    /** About what FFmpeg allocates: the coded bytes twice, the picture, and JPEG 2000's 32-bit coefficients. */
    long decoderBytes() {
        return 2 * (end - start) + samples() * ((precision > 8 ? 2 : 1) + (format == Format.JPEG_2000 ? 5 : 1));
    }

    /** The refusal of a valid variant that FFmpeg cannot decode, or decodes wrongly. */
    public static BadInputException unsupported(String name, String variant) {
        return new BadInputException(
                ProblemCode.UNSUPPORTED_SYNTAX,
                name + ": there is no decoder for " + variant,
                "export it uncompressed");
    }
}
