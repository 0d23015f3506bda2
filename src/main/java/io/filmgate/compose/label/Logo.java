package io.filmgate.compose.label;

import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;

/** Reads the picture that a caption template names. */
final class Logo {
    private static final int LONGEST_SIDE = 2048;

    private Logo() {}

    /** {@code name} starts at the template's folder. */
    static BufferedImage read(Path template, String name, TextFile file, int line) throws BadInputException {
        String cause = "is no PNG or JPEG picture of at most " + LONGEST_SIDE + " pixels a side";
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(template.resolveSibling(name))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            ImageReader reader = readers.hasNext() ? readers.next() : null;
            if (reader != null && reader.getFormatName().matches("(?i)png|jpe?g")) {
                try {
                    reader.setInput(in);
                    if (Math.max(reader.getWidth(0), reader.getHeight(0)) <= LONGEST_SIDE) {
                        return reader.read(0);
                    }
                } finally {
                    reader.dispose();
                }
            }
        } catch (IOException | RuntimeException unreadable) {
            cause = "cannot be read (" + ErrorMessages.cause(unreadable) + ")";
        }
        throw file.error(ProblemCode.BAD_CONFIG, line, "the logo " + TextFile.quote(name) + " " + cause);
    }
}
