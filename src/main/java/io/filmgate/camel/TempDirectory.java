package io.filmgate.camel;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private temporary folder. Closing never throws, since by then film may exist. */
final class TempDirectory implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    private final Path path;

    TempDirectory() throws IOException {
        path = Files.createTempDirectory("dicom-print-");
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        try {
            FileOperations.REAL.delete(path);
        } catch (IOException | RuntimeException problem) {
            LOG.log(Level.WARNING, path + " holds images and could not be deleted: " + ErrorMessages.cause(problem));
        }
    }
}
