package io.filmgate.cli.dcmtk.prscu;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.dicom.Tag;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Attribute names for {@code --dump}: from DCMTK's dictionary files where they can be read, else our own. */
final class Dictionary {
    private static final int MAX_BYTES = 8 << 20;
    private static final Pattern ENTRY =
            Pattern.compile("(?m)^\\((\\p{XDigit}{4}),(\\p{XDigit}{4})\\)[ \\t]+\\w+[ \\t]+(\\w+)");

    private final Map<Integer, String> names = new HashMap<>();

    /** The files are separated as in PATH, and later ones win. */
    Dictionary(String files) {
        for (String file : files.split(File.pathSeparator, -1)) {
            try {
                if (Files.isRegularFile(Path.of(file))) {
                    read(Path.of(file));
                }
            } catch (IOException | InvalidPathException unreadable) {
                // The dump is still correct with our own names.
            }
        }
    }

    static Dictionary ofEnvironment() {
        return new Dictionary(System.getenv().getOrDefault("DCMDICTPATH", ""));
    }

    String name(int code) {
        Tag tag = Tag.of(code);
        return names.getOrDefault(code, tag == null ? "Unknown" : keyword(tag));
    }

    private void read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            for (Matcher entry = ENTRY.matcher(new String(in.readNBytes(MAX_BYTES), ISO_8859_1)); entry.find(); ) {
                names.put(HexFormat.fromHexDigits(entry.group(1) + entry.group(2)), entry.group(3));
            }
        }
    }

    private static String keyword(Tag tag) {
        StringBuilder keyword = new StringBuilder();
        for (String word : tag.name().split("_", -1)) {
            boolean acronym = word.matches("UID|SOP|LUT|ID|VOI");
            keyword.append(acronym ? word : word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT));
        }
        return keyword.toString();
    }
}
