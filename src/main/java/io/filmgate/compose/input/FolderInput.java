package io.filmgate.compose.input;

import io.filmgate.text.BadInputException;
import io.filmgate.text.IgnoredFileNames;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files in a dropped folder, at any depth and without litter. */
public final class FolderInput {
    static final int MAX_FILES = 10_000;
    static final int MAX_DEPTH = 32;
    static final Pattern BEING_COPIED = Pattern.compile("(?i)[^.~].*\\.(tmp|part|filepart|partial|crdownload)");

    private final Path root;
    private final Map<String, Path> files = new TreeMap<>(NaturalOrder.NAMES);
    private int seen;

    private FolderInput(Path root) {
        this.root = root;
    }

    /** By the names that messages use, in natural order, without DICOMDIR. */
    public static Map<String, Path> list(Path folder, String name) throws IOException {
        return FileListing.ofFolder(folder, name).files();
    }

    /** With DICOMDIR. What is {@link #BEING_COPIED} is listed unopened. */
    static Map<String, Path> listAll(Path folder, String name) throws IOException {
        FolderInput found = new FolderInput(folder.toRealPath());
        found.walk(found.root, name, 0);
        return found.files;
    }

    static BadInputException tooMany(String name) {
        return new BadInputException(
                ProblemCode.TOO_LARGE,
                name + ": past the limit of " + MAX_FILES + " files and folders, " + MAX_DEPTH + " deep",
                "send it in parts");
    }

    private void walk(Path folder, String name, int depth) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String own = String.valueOf(entry.getFileName());
                if (++seen > MAX_FILES || depth >= MAX_DEPTH) {
                    throw tooMany(name);
                }
                if (BEING_COPIED.matcher(own).matches()) {
                    files.put(name + "/" + own, entry);
                } else if (!IgnoredFileNames.is(own)) {
                    add(entry, name + "/" + own, depth);
                }
            }
        } catch (DirectoryIteratorException problem) {
            throw new IOException(problem.getCause());
        }
    }

    private void add(Path entry, String name, int depth) throws IOException {
        if (Files.isSymbolicLink(entry)) {
            if (!Files.exists(entry) || !entry.toRealPath().startsWith(root)) {
                throw new BadInputException(
                        ProblemCode.UNSAFE_INPUT,
                        name + ": a link that leads out of its folder",
                        "copy the file itself");
            }
            if (Files.isDirectory(entry)) {
                return; // Its files are found where they really are.
            }
        }
        if (Files.isDirectory(entry)) {
            walk(entry, name, depth + 1);
        } else if (Files.readAttributes(entry, BasicFileAttributes.class).isRegularFile()) {
            String unique = name;
            while (files.putIfAbsent(unique, entry) != null) {
                unique += "'"; // Names that are not valid text can read alike.
            }
        } else {
            throw FileKind.unknown(name);
        }
    }
}
