package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Paused printers, and those that are suspended from their pools. Each is an empty file, so that it outlasts a restart and
 * every process sees it.
 */
public final class PrinterPauseStore {
    private static final String PAUSED = ".paused";
    private static final String SUSPENDED = ".suspended";

    private final Path folder;
    private final FileOperations disk;

    private PrinterPauseStore(Path folder, FileOperations disk) {
        this.folder = folder;
        this.disk = disk;
    }

    public static PrinterPauseStore of(Home home, FileOperations disk) {
        return new PrinterPauseStore(home.data().resolve("paused"), disk);
    }

    public boolean isPaused(String printer) {
        return mark(printer, PAUSED).toFile().exists();
    }

    /** Whether it left a film in doubt, and has since neither taken one nor been resumed. */
    public boolean isSuspended(String printer) {
        return mark(printer, SUSPENDED).toFile().exists();
    }

    /** Resuming also ends a suspension. */
    public void set(String printer, boolean paused) throws IOException {
        setMark(mark(printer, PAUSED), paused);
        if (!paused) {
            setSuspended(printer, false);
        }
    }

    public void setSuspended(String printer, boolean suspended) throws IOException {
        setMark(mark(printer, SUSPENDED), suspended);
    }

    private void setMark(Path mark, boolean present) throws IOException {
        Files.createDirectories(folder);
        if (present) {
            disk.replace(mark, "");
        } else {
            disk.delete(mark);
        }
        disk.sync(folder);
    }

    private Path mark(String printer, String ending) {
        return folder.resolve(URLEncoder.encode(printer, UTF_8) + ending);
    }
}
