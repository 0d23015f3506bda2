package io.filmgate.compose.image;

import io.filmgate.compose.codec.Codestream;
import io.filmgate.compose.codec.Jpeg2000Header;
import io.filmgate.compose.codec.JpegCodestream;
import io.filmgate.compose.codec.NativeDecoders;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.JpegHeader;
import io.filmgate.text.WarningCollector;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Chooses the decoder for a JPEG, JPEG-LS or JPEG 2000 frame. It keeps the last frame that FFmpeg decoded. */
final class CompressedFrames implements Closeable {
    private record Decoded(int frame, Codestream stream) {}

    private final PixelModule pixels;
    private final Path samples;
    private final WarningCollector warnings;
    private @Nullable Decoded last;

    /** {@code samples} names a temporary file. */
    CompressedFrames(PixelModule pixels, Path samples, WarningCollector warnings) {
        this.pixels = pixels;
        this.samples = samples;
        this.warnings = warnings;
    }

    /** Takes over the stream if it succeeds. */
    Frame open(PixelCodec codec, int frame, FileSlicesInputStream in, DecoderErrorTranslator guard) throws IOException {
        Decoded decoded = last;
        if (decoded == null || decoded.frame() != frame) {
            Codestream stream;
            if (codec == PixelCodec.JPEG_2000) {
                stream = guard.call(() -> Jpeg2000Header.read(in, guard));
            } else {
                JpegHeader header =
                        guard.call(() -> JpegHeader.read(in)).orElseThrow(() -> guard.damaged("it holds no image"));
                pixels.checkShape(guard, header.columns(), header.rows(), header.components());
                if (isForImageIo(header)) {
                    return ImageIoFrame.open(in, header, pixels, guard);
                }
                stream = JpegCodestream.of(header, guard.name());
            }
            pixels.checkShape(guard, stream.columns(), stream.rows(), stream.components());
            last = null;
            NativeDecoders.SHARED.decode(stream, in, samples, guard);
            decoded = new Decoded(frame, stream);
            last = decoded;
        }
        in.close();
        decoded.stream().warnOfMissingParts(guard.name(), warnings);
        return new FfmpegFrame(samples, decoded.stream(), pixels, cause -> warnings.add(guard.name(), cause));
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(samples);
    }

    /** FFmpeg is preferred for lossless frames, which the Java decoder holds whole in the gateway's heap. */
    private static boolean isForImageIo(JpegHeader header) throws IOException {
        if (!header.lossless()) {
            return header.precision() == 8 && !header.jpegLs() && !header.rareProcess();
        }
        return LosslessJpeg.isDecodable(header)
                && (JpegCodestream.unsupportedVariant(header).isPresent()
                        || NativeDecoders.SHARED.problem().isPresent());
    }
}
