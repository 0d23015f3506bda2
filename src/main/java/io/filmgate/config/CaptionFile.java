package io.filmgate.config;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The text of {@code etc/captions/NAME.txt}, as it was when the configuration was read.
 *
 * @param problem why it could not be read; empty if it could
 */
public record CaptionFile(Path path, TextFile text, String problem) {
    static CaptionFile read(Path file) {
        String name = "etc/captions/" + FileOperations.name(file);
        try {
            return new CaptionFile(file, TextFile.read(file, name, KeywordLine.MAX_FILE_BYTES), "");
        } catch (IOException problem) {
            return new CaptionFile(file, TextFile.of("", name), ErrorMessages.withPath(problem));
        }
    }
}
