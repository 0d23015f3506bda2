package io.filmgate.config;

import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** A password or a token that is the one line of a file. No message quotes it. */
public final class SecretFile {
    private static final int MAX_BYTES = 64 << 10;

    private SecretFile() {}

    public static String read(Path file) throws BadInputException {
        String fault = "it must hold one line";
        try {
            List<String> lines = TextFile.read(file, "the file", MAX_BYTES).lines().stream()
                    .filter(line -> !line.isBlank())
                    .toList();
            if (lines.size() == 1) {
                return lines.get(0).strip();
            }
        } catch (IOException problem) {
            fault = ErrorMessages.cause(problem);
        }
        throw new BadInputException(ProblemCode.BAD_CONFIG, "the secret in " + file + " cannot be used: " + fault);
    }

    /** A relative path starts at {@code base}. {@code place} is where it was typed. */
    static String read(Path base, String typed, String place) throws BadInputException {
        try {
            return read(base.resolve(typed).normalize());
        } catch (BadInputException | InvalidPathException unusable) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, place + ": " + unusable.getMessage());
        }
    }

    /** The value of a section's key, or else what is in the file that the same key with {@code File} names. */
    static String of(Section section, String key, String byDefault, Path base, List<String> problems) {
        String fileKey = key + "File";
        if (section.text(fileKey).isEmpty()) {
            return section.text(key).orElse(byDefault);
        }
        if (section.text(key).isPresent()) {
            problems.add(section.place(fileKey) + " cannot go with " + key);
        }
        try {
            return read(base, section.text(fileKey).get(), section.place(fileKey));
        } catch (BadInputException unusable) {
            problems.add(unusable.getMessage());
            return "";
        }
    }
}
