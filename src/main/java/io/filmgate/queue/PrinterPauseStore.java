package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Paused printers, each an empty file, so that a pause outlasts a restart and every process sees it. */
public final class PrinterPauseStore {
    private final Path folder;
    private final FileOperations disk;

    public PrinterPauseStore(Path folder, FileOperations disk) {
        this.folder = folder;
        this.disk = disk;
    }

    public boolean isPaused(String printer) {
        return mark(printer).toFile().exists();
    }

    public void set(String printer, boolean paused) throws IOException {
        Files.createDirectories(folder);
        if (paused) {
            disk.replace(mark(printer), "");
        } else {
            disk.delete(mark(printer));
        }
        disk.sync(folder);
    }

    private Path mark(String printer) {
        return folder.resolve(URLEncoder.encode(printer, UTF_8) + ".paused");
    }
}
