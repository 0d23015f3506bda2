package io.filmgate.config;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The routes, settings and samples that ship in the jar. Names are relative to a home, with forward slashes. */
public final class BundledResources {
    public static final String RESOURCES = "io/filmgate/defaults/";

    private BundledResources() {}

    /** The home's own file, else the shipped one. */
    public static InputStream open(Path home, String name) throws IOException {
        return Files.exists(home.resolve(name)) ? Files.newInputStream(home.resolve(name)) : open(name);
    }

    public static InputStream open(String name) throws IOException {
        InputStream shipped = BundledResources.class.getResourceAsStream("/" + RESOURCES + name);
        if (shipped == null) {
            throw new NoSuchFileException(name);
        }
        return shipped;
    }

    /** Copies a shipped file or folder, overwriting nothing, and gives the files that it made. */
    public static List<Path> copy(String folder, Path target) throws IOException {
        Path code;
        try {
            code = Path.of(BundledResources.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException unusual) {
            throw new IOException(unusual);
        }
        if (Files.isDirectory(code)) {
            return copyTree(code.resolve(RESOURCES + folder), target);
        }
        try (FileSystem jar = FileSystems.newFileSystem(code)) {
            return copyTree(jar.getPath(RESOURCES + folder), target);
        }
    }

    private static List<Path> copyTree(Path source, Path target) throws IOException {
        List<Path> made = new ArrayList<>();
        try (Stream<Path> tree = Files.walk(source)) {
            for (Path file : tree.sorted().toList()) {
                Path copy = target.resolve(source.relativize(file).toString());
                if (Files.isDirectory(file)) {
                    Files.createDirectories(copy);
                } else if (!Files.exists(copy)) {
                    made.add(Files.write(copy, Files.readAllBytes(file)));
                }
            }
        }
        return made;
    }
}
