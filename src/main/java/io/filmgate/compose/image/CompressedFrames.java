package io.filmgate.compose.image;

import io.filmgate.compose.codec.Codestream;
import io.filmgate.compose.codec.Jpeg2000Header;
import io.filmgate.compose.codec.JpegCodestream;
import io.filmgate.compose.codec.JpegLsDecoder;
import io.filmgate.compose.codec.NativeDecoders;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.JpegHeader;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the decoder for a JPEG, JPEG-LS or JPEG 2000 frame. It keeps the last frame that was decoded into a file. */
final class CompressedFrames implements Closeable {
    private record Decoded(int frame, Codestream stream) {}

    private final PixelModule pixels;
    private final TempFiles scratch;
    private @Nullable Path samples;
    private final WarningCollector warnings;
    private @Nullable Decoded last;

    CompressedFrames(PixelModule pixels, TempFiles scratch, WarningCollector warnings) {
        this.pixels = pixels;
        this.scratch = scratch;
        this.warnings = warnings;
    }

    /** Takes over the stream if it succeeds. */
    Frame open(PixelCodec codec, int frame, FileSlicesInputStream in, DecoderErrorTranslator guard) throws IOException {
        Decoded kept = last;
        if (kept != null && kept.frame() == frame) {
            return read(kept.stream(), in, guard);
        }
        if (codec == PixelCodec.JPEG_2000) {
            return decode(guard.call(() -> Jpeg2000Header.read(in, guard)), Optional.empty(), frame, in, guard);
        }
        JpegHeader header = guard.call(() -> JpegHeader.read(in)).orElseThrow(() -> guard.damaged("it holds no image"));
        pixels.checkShape(guard, header.columns(), header.rows(), header.components());
        if (isForImageIo(header)) {
            return ImageIoFrame.open(in, header, pixels, guard);
        }
        try {
            return decode(JpegCodestream.of(header, guard.name()), Optional.of(header), frame, in, guard);
        } catch (BadInputException refused) {
            if (!LosslessJpeg.isDecodable(header) || !refused.code().equals(guard.code())) {
                throw refused;
            }
            // FFmpeg is stricter than the Java decoder, and some devices' files are only irregular.
            warnings.add(guard.name(), "its JPEG Lossless data is irregular, and may be damaged; check the film");
            in.seek(0);
            return ImageIoFrame.open(in, header, pixels, guard);
        }
    }

    @Override
    public void close() throws IOException {
        if (samples != null) {
            Files.deleteIfExists(samples);
        }
    }

    /** The temporary file of the last frame. */
    private Path samples() {
        if (samples == null) {
            samples = scratch.next();
        }
        return samples;
    }

    private Frame decode(
            Codestream stream,
            Optional<JpegHeader> header,
            int frame,
            FileSlicesInputStream in,
            DecoderErrorTranslator guard)
            throws IOException {
        pixels.checkShape(guard, stream.columns(), stream.rows(), stream.components());
        last = null;
        if (header.filter(JpegLsDecoder::isNeeded).isPresent()) {
            JpegLsDecoder.decode(header.get(), in, samples(), guard);
        } else {
            NativeDecoders.SHARED.decode(stream, in, samples(), guard);
        }
        last = new Decoded(frame, stream);
        stream.warnOfMissingParts(guard.name(), warnings);
        return read(stream, in, guard);
    }

    private Frame read(Codestream stream, FileSlicesInputStream in, DecoderErrorTranslator guard) throws IOException {
        in.close();
        return new FfmpegFrame(samples(), stream, pixels, cause -> warnings.add(guard.name(), cause));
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
