package io.filmgate.admin.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.Json;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.io.IOUtils;

/**
 * Writes a backup: a ZIP of {@link #FILES} and {@link #MANIFEST}. The files are in a tar, because a ZIP's directory would
 * take memory for each of them. One checksum then covers their names and modes too.
 */
final class ArchiveWriter {
    static final String FILES = "filmgate-home.tar";
    static final String MANIFEST = "filmgate-backup.json";

    /** The header for a file's time in nanoseconds, by which a job knows its images. The library rounds its own. */
    static final String EXACT_TIME = "comment";

    private final ZipOutputStream zip;
    private final BufferedOutputStream buffer;
    private final TarArchiveOutputStream tar;
    private final byte[] block = new byte[1 << 16];

    ArchiveWriter(OutputStream out) throws IOException {
        zip = new ZipOutputStream(new BufferedOutputStream(out, block.length));
        zip.setLevel(Deflater.BEST_SPEED);
        zip.putNextEntry(new ZipEntry(FILES));
        buffer = new BufferedOutputStream(zip, block.length);
        tar = new TarArchiveOutputStream(buffer, UTF_8.name());
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
    }

    /** False if the file was cut short meanwhile. Zeros then stand for the rest. */
    boolean add(String name, OpenFile file) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(file.isFolder() ? name + "/" : name);
        entry.setMode(file.mode());
        entry.setSize(file.size());
        entry.setModTime(file.modified());
        entry.addPaxHeader(EXACT_TIME, Long.toString(file.modified().to(TimeUnit.NANOSECONDS)));
        tar.putArchiveEntry(entry);
        long missing = file.size() - IOUtils.copyLarge(file.content(), tar, 0, file.size(), block);
        for (long left = missing; left > 0; left -= block.length) {
            tar.write(new byte[(int) Math.min(left, block.length)]);
        }
        tar.closeArchiveEntry();
        return missing == 0;
    }

    void finish(Manifest manifest) throws IOException {
        tar.finish();
        buffer.flush();
        zip.putNextEntry(new ZipEntry(MANIFEST));
        zip.write(Json.text(manifest).getBytes(UTF_8));
        zip.close();
    }
}
