package io.filmgate.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.filmgate.config.Home;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.IgnoredFileNames;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The files in which curves and calibrations are kept. */
public final class CalibrationFiles {
    public static final int FORMAT = 1;

    public interface Change<T> {
        T make() throws IOException;
    }

    private CalibrationFiles() {}

    /** One change at a time, among threads and processes. Readers need no lock, since files appear whole. */
    public static synchronized <T> T locked(Home home, Change<T> change) throws IOException {
        Path lock = Files.createDirectories(home.data()).resolve("curves.lock");
        try (FileChannel channel = FileChannel.open(lock, CREATE, WRITE)) {
            channel.lock();
            return change.make();
        }
    }

    public static <T> Optional<T> read(Path file, Class<T> type) throws IOException {
        try {
            return Optional.of(Json.read(file, type, FORMAT));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
    }

    /** Refuses to replace a file from a later release. */
    public static void keep(Path folder, String name, Object value) throws IOException {
        Json.readUnlessDamaged(folder.resolve(name), Object.class, FORMAT);
        keep(folder, name, Json.text(value).getBytes(UTF_8));
    }

    /** Survives power loss, along with the two folders above it. */
    public static void keep(Path folder, String name, byte[] bytes) throws IOException {
        AtomicFiles.write(Files.createDirectories(folder).resolve(name), bytes);
        for (String above : List.of(".", "..", "../..")) {
            AtomicFiles.sync(folder.resolve(above).normalize());
        }
    }

    /** The name as the folder has it, if it has it only in another case. */
    public static String spelling(Path folder, String name) {
        String[] names =
                Files.exists(folder.resolve(name)) ? null : folder.toFile().list();
        return names == null
                ? name
                : Stream.of(names)
                        .filter(name::equalsIgnoreCase)
                        .sorted()
                        .findFirst()
                        .orElse(name);
    }

    /** Where a migration leaves a file that it replaces. {@link #files} never lists it. */
    public static Path old(Path file) {
        return file.resolveSibling(FileOperations.name(file) + ".old");
    }

    /** By name, without litter. An absent folder has none. */
    public static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> Files.isRegularFile(file) && !IgnoredFileNames.is(FileOperations.name(file)))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException absent) {
            return List.of();
        }
    }
}
