package io.filmgate.compose.pdf;

import io.filmgate.compose.codec.Codestream;
import io.filmgate.compose.codec.DecodedImage;
import io.filmgate.compose.codec.Jp2Boxes;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.color.PDIndexed;

/**
 * How the components of a PDF's JPEG 2000 picture become 8-bit samples (ISO 32000-2 §7.4.9).
 *
 * @param colours how many components are colour; one more is opacity
 * @param indexed the samples are indices, and are not scaled
 */
record Jpeg2000Samples(Codestream stream, int colours, boolean indexed) {
    private static final int CHANNEL_BYTES = 6;

    static Jpeg2000Samples of(
            Codestream stream,
            Jp2Boxes boxes,
            COSDictionary picture,
            Optional<PDColorSpace> stated,
            DecoderErrorTranslator guard)
            throws BadInputException {
        boolean indexed = stated.filter(PDIndexed.class::isInstance).isPresent();
        ByteBuffer channels = ByteBuffer.wrap(boxes.channels());
        boolean opacity =
                stream.components() == 2 || picture.getInt(COSName.SMASK_IN_DATA, 0) > 0 && stream.components() == 4;
        boolean reordered = false;
        for (int at = 2; at + CHANNEL_BYTES <= channels.limit(); at += CHANNEL_BYTES) {
            boolean colour = channels.getChar(at + 2) == 0;
            opacity |= !colour;
            reordered |= colour
                    ? channels.getChar(at + 4) != channels.getChar(at) + 1
                    : channels.getChar(at) != stream.components() - 1;
        }
        if (reordered
                || boxes.palette().length > 0 && !indexed
                || picture.getBoolean(COSName.IMAGE_MASK, false)
                || picture.getInt(COSName.SMASK_IN_DATA, 0) > 1) {
            throw new BadInputException(
                    ProblemCode.UNSUPPORTED_SYNTAX,
                    guard.name()
                            + ": there is no decoder for a JPEG 2000 picture with its own palette, reordered or premultiplied channels, or used as a stencil",
                    "save the page as a picture");
        }
        int colours = stated.map(PDColorSpace::getNumberOfComponents).orElse(stream.components() - (opacity ? 1 : 0));
        if (colours < 1
                || colours > stream.components()
                || colours < stream.components() - 1
                || indexed && stream.precision() > 8) {
            throw guard.damaged("its components do not suit its colour space");
        }
        return new Jpeg2000Samples(stream, colours, indexed);
    }

    boolean hasAlpha() {
        return stream.components() > colours;
    }

    COSName deviceSpace() {
        return colours == 1 ? COSName.DEVICEGRAY : colours == 3 ? COSName.DEVICERGB : COSName.DEVICECMYK;
    }

    Path writeColour(Path samples, Path target) throws IOException {
        return write(samples, target, IntStream.range(0, colours).toArray(), indexed);
    }

    Path writeAlpha(Path samples, Path target) throws IOException {
        return write(samples, target, new int[] {colours}, false);
    }

    private Path write(Path samples, Path target, int[] components, boolean unscaled) throws IOException {
        int most = (1 << stream.precision()) - 1;
        boolean ycc = stream.colours() == Codestream.Colours.YCC && components.length == 3;
        int[] row = new int[stream.columns() * stream.components()];
        byte[] bytes = new byte[stream.columns() * components.length];
        try (DecodedImage image = new DecodedImage(samples, stream);
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
            for (int line = 0; line < stream.rows(); line++) {
                image.read(row);
                for (int pixel = 0, at = 0; pixel < row.length; pixel += stream.components()) {
                    if (ycc) {
                        toRgb(row, pixel, most);
                    }
                    for (int component : components) {
                        int sample = row[pixel + component];
                        bytes[at++] = (byte) (unscaled ? sample : (sample * 255 + most / 2) / most);
                    }
                }
                out.write(bytes);
            }
        }
        return target;
    }

    private static void toRgb(int[] row, int pixel, int most) {
        double y = row[pixel];
        double cb = row[pixel + 1] - (most + 1) / 2.0;
        double cr = row[pixel + 2] - (most + 1) / 2.0;
        for (int channel = 0; channel < 3; channel++) {
            row[pixel + channel] =
                    (int) Math.max(0, Math.min(most, Math.round(ColourChannel.fromYcc(channel, y, cb, cr))));
        }
    }
}
