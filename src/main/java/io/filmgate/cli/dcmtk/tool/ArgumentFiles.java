package io.filmgate.cli.dcmtk.tool;

import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Replaces each {@code @file} by its words. Quotes group; there are no escapes, comments or nested files. */
final class ArgumentFiles {
    private static final int MAX_BYTES = 1 << 20;

    private ArgumentFiles() {}

    static List<String> expand(List<String> arguments) throws UsageException {
        List<String> words = new ArrayList<>();
        for (String argument : arguments) {
            if (argument.length() > 1 && argument.startsWith("@")) {
                split(argument.substring(1), words);
            } else {
                words.add(argument);
            }
        }
        return words;
    }

    private static void split(String file, List<String> words) throws UsageException {
        StringBuilder word = new StringBuilder();
        boolean started = false;
        char quote = 0;
        for (char next : (read(file) + "\n").toCharArray()) {
            if (quote == 0 && Character.isWhitespace(next)) {
                if (started) {
                    words.add(word.toString());
                }
                word.setLength(0);
                started = false;
                continue;
            }
            started = true;
            if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
                quote = quote == 0 ? next : 0;
            } else {
                word.append(next);
            }
        }
        if (quote != 0) {
            throw new UsageException("Closing quotation mark (" + quote + ") missing in command file " + file);
        }
    }

    private static String read(String file) throws UsageException {
        try {
            return String.join(
                    "\n", TextFile.read(Path.of(file), file, MAX_BYTES).lines());
        } catch (IOException problem) {
            throw new UsageException("Cannot open command file " + DcmtkTool.describe(problem));
        }
    }
}
