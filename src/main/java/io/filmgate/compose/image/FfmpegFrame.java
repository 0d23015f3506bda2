package io.filmgate.compose.image;

import io.filmgate.compose.codec.Codestream;
import io.filmgate.compose.codec.DecodedImage;
import io.filmgate.compose.page.PixelLoops;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** FFmpeg's samples as cells. The codestream and the attributes may disagree on depth and sign (PS3.5 §8.2.4). */
final class FfmpegFrame implements Frame {
    private final DecodedImage image;
    private final Codestream stream;
    private final PixelModule pixels;
    private final Consumer<String> warning;
    private final int offset;
    private final int shift;
    /** Moves the sign of a negative value that was coded as unsigned to the top of an int. */
    private final int signShift;

    private final int least;
    private final int most;
    private boolean outOfRange;

    FfmpegFrame(Path samples, Codestream stream, PixelModule pixels, Consumer<String> warning) throws IOException {
        this.stream = stream;
        this.pixels = pixels;
        this.warning = warning;
        this.offset = stream.signed() ? 1 << (stream.precision() - 1) : 0;
        // A codestream too shallow to reach High Bit holds the stored bits alone.
        this.shift = stream.precision() <= pixels.highBit() ? pixels.highBit() + 1 - pixels.bitsStored() : 0;
        int levels = 1 << Math.min(17, pixels.highBit() + 1 - shift);
        boolean hiddenSign = pixels.signed() && !stream.signed() && stream.precision() > pixels.highBit() + 1;
        this.signShift = hiddenSign ? 32 - stream.precision() : 0;
        this.least = pixels.signed() && (stream.signed() || hiddenSign) ? -levels / 2 : 0;
        this.most = hiddenSign ? levels - 1 : least + levels - 1;
        this.image = new DecodedImage(samples, stream);
    }

    @Override
    public void read(int row, int[] cells) throws IOException {
        image.read(cells);
        if (offset != 0 || shift != 0 || signShift != 0 || PixelLoops.union(cells) > most) {
            adjust(cells);
        }
    }

    private void adjust(int[] cells) {
        // Wavelets and lossy coding overshoot. Where the signs disagree at one depth, the bits are meant as they are.
        boolean clamps = (stream.lossy() || stream.format() == Codestream.Format.JPEG_2000)
                && (stream.signed() == pixels.signed() || stream.precision() > pixels.highBit() + 1);
        int white = signShift == 0 ? most : most / 2;
        for (int at = 0; at < cells.length; at++) {
            int value = (cells[at] - offset) << signShift >> signShift;
            if (value < least || value > most) {
                outOfRange |= !clamps || value < least - (most - least) / 16 || value > most + (most - least) / 16;
                value = clamps ? Math.max(least, Math.min(white, value)) : value;
            }
            cells[at] = value << shift;
        }
    }

    @Override
    public PixelModule.Photometric photometric(PixelModule.Photometric stated) {
        return stated.decodedFrom(
                stream.colours() == Codestream.Colours.YCC, stream.colours() == Codestream.Colours.RGB);
    }

    /** Lossless JPEG codes whole cells, so its spare bits may hold anything. */
    @Override
    public void close() throws IOException {
        boolean wholeCells = stream.format() != Codestream.Format.JPEG_2000
                && !stream.lossy()
                && stream.precision() <= pixels.bitsAllocated();
        if (outOfRange && !wholeCells) {
            warning.accept("its " + stream.format().words()
                    + " values do not fit its Bits Stored and Pixel Representation; check the film's tones");
        }
        image.close();
    }
}
