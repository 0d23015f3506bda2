package io.filmgate.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Makes a user's text fit to be one file's name. */
public final class FileNames {
    private FileNames() {}

    /** A name that is too long loses its middle, since both ends carry meaning. */
    public static String safe(String text, int maxBytes) {
        String name = text.replace('/', '_').replace('\\', '_').replace('\0', '_');
        for (int keep = Math.min(name.length(), maxBytes) / 2; name.getBytes(UTF_8).length > maxBytes; keep--) {
            name = name.substring(0, keep) + "~" + name.substring(name.length() - keep);
        }
        try {
            name = Path.of(name).toString();
        } catch (InvalidPathException notInThisLocale) {
            name = name.replaceAll("[^\\w .+-]", "_");
        }
        return name.isBlank() || name.equals(".") || name.equals("..") ? "_" : name;
    }
}
