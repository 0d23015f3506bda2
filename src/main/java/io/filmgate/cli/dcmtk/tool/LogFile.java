package io.filmgate.cli.dcmtk.tool;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A log file. It is opened for each line, so that several tools can share it and logrotate can move it. */
final class LogFile implements Appender.Sink {
    private final Path file;
    private final long maxBytes;
    private final long backups;
    private boolean startsAnew;

    private LogFile(LogProperties properties, String key, long maxBytes, long backups, boolean appends)
            throws BadInputException {
        String name = properties.get(key + ".File", "");
        if (name.isEmpty()) {
            throw properties.error(key + ".File", "is missing");
        }
        this.file = Path.of(name);
        this.maxBytes = maxBytes;
        this.backups = backups;
        this.startsAnew = !properties.flag(key + ".Append", appends);
    }

    static LogFile plain(LogProperties properties, String key) throws BadInputException {
        return new LogFile(properties, key, Long.MAX_VALUE, 0, false);
    }

    static LogFile rolling(LogProperties properties, String key) throws BadInputException {
        long backups = Math.min(1000, properties.number(key + ".MaxBackupIndex", 1));
        return new LogFile(properties, key, properties.number(key + ".MaxFileSize", 10 << 20), backups, true);
    }

    @Override
    public void write(Level level, String text) throws IOException {
        if (startsAnew) {
            Files.write(file, new byte[0]);
            startsAnew = false;
        }
        if (Files.isRegularFile(file) && Files.size(file) > maxBytes) {
            roll();
        }
        Files.write(file, text.getBytes(StandardCharsets.UTF_8), CREATE, APPEND);
    }

    private void roll() throws IOException {
        Files.deleteIfExists(generation(backups));
        for (long age = backups - 1; age >= 0; age--) {
            if (Files.exists(generation(age))) {
                Files.move(generation(age), generation(age + 1), REPLACE_EXISTING);
            }
        }
    }

    private Path generation(long age) {
        return age == 0 ? file : Path.of(file + "." + age);
    }
}
