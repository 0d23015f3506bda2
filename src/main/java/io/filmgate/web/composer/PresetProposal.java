package io.filmgate.web.composer;

import io.filmgate.config.Home;
import io.filmgate.config.Preset;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * What a preset can keep of a draft.
 *
 * @param lines those of its file
 * @param leftOut in words, what of the draft those lines do not give
 */
public record PresetProposal(List<String> lines, List<String> leftOut) {
    private static final Object SAVING = new Object();

    /** A preset's name is also that of a file, a folder and a called AE title. */
    public static String nameOf(String typed) throws BadInputException {
        String name = typed.strip().toUpperCase(Locale.ROOT);
        if (!name.matches("[A-Z0-9][A-Z0-9_-]{0,15}")) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    "a preset's name has up to 16 letters, digits, hyphens or underscores",
                    "try one like CT-SINUS");
        }
        return name;
    }

    /** Never replaces a file, which may hold lines that the composer does not know. The gateway reads it within seconds. */
    public Path save(Home home, String name) throws IOException {
        Path folder = Files.createDirectories(home.root().resolve("etc/presets"));
        synchronized (SAVING) {
            if (home.config().destinationName(name).isPresent()
                    || FileOperations.names(folder).stream().map(Preset::nameOf).anyMatch(name::equals)) {
                throw new BadInputException(
                        ProblemCode.NAME_TAKEN,
                        "a preset or a printer is called " + name + " already",
                        "choose another name");
            }
            Path file = folder.resolve(name + ".job");
            AtomicFiles.write(file, "# Saved from the composer\n" + String.join("\n", lines) + "\n");
            return file;
        }
    }
}
