package io.filmgate.admin.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Reads what {@link ArchiveWriter} wrote. */
final class ArchiveReader implements Closeable {
    private static final int LONGEST_MANIFEST = 1 << 20;

    /** What {@link #verify} found. {@code bytes} is the size of the files. */
    record Contents(Manifest manifest, long bytes) {}

    private interface Visitor {
        void visit(TarArchiveEntry entry, InputStream content) throws IOException;
    }

    private final Path file;
    private final ZipFile zip;

    ArchiveReader(Path file) throws IOException {
        this.file = file;
        try {
            this.zip = new ZipFile(file.toFile());
        } catch (ZipException | EOFException noDirectory) {
            throw damaged("it is cut short, or is no Filmgate backup");
        }
    }

    static boolean isBackup(Path file) {
        try (ArchiveReader reader = new ArchiveReader(file)) {
            return reader.zip.getEntry(ArchiveWriter.MANIFEST) != null;
        } catch (IOException somethingElse) {
            return false;
        }
    }

    /** Reads all of it, and writes nothing. */
    Contents verify() throws IOException {
        try {
            Manifest manifest = manifest();
            AtomicLong bytes = new AtomicLong();
            forEach((entry, content) -> bytes.addAndGet(entry.getSize()));
            return new Contents(manifest, bytes.get());
        } catch (BadInputException told) {
            throw told;
        } catch (IOException | IllegalArgumentException unreadable) {
            throw damaged("it is damaged (" + ErrorMessages.cause(unreadable) + ")");
        }
    }

    /** The folder is empty. No link is ever made, so no name can lead out of it by way of one. */
    void extractTo(Path folder) throws IOException {
        forEach((entry, content) -> {
            Path path = folder.resolve(entry.getName());
            if (entry.isDirectory()) {
                Files.createDirectories(path);
            } else {
                Files.createDirectories(path.getParent());
                Files.copy(content, path);
                String nanos = entry.getExtraPaxHeader(ArchiveWriter.EXACT_TIME);
                Files.setLastModifiedTime(
                        path,
                        nanos == null
                                ? entry.getLastModifiedTime()
                                : FileTime.from(Long.parseLong(nanos), TimeUnit.NANOSECONDS));
            }
            FileModes.set(path, entry.getMode());
        });
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private Manifest manifest() throws IOException {
        String text;
        try (CheckedInputStream in = open(ArchiveWriter.MANIFEST)) {
            text = new String(in.readNBytes(LONGEST_MANIFEST), UTF_8);
            requireChecksum(in, ArchiveWriter.MANIFEST);
        }
        Map<?, ?> fields = Json.parseLine(text, Map.class).orElse(Map.of());
        if (fields.get("format") instanceof Integer format && format > Manifest.FORMAT) {
            throw Json.newerFormat(file, format.toString());
        }
        Manifest manifest = Json.parseLine(text, Manifest.class).orElseThrow(() -> damaged("its manifest is damaged"));
        if (!manifest.spool().isEmpty()) {
            requireInside(manifest.spool());
        }
        return manifest;
    }

    private void forEach(Visitor visitor) throws IOException {
        try (CheckedInputStream in = open(ArchiveWriter.FILES)) {
            TarArchiveInputStream tar = new TarArchiveInputStream(new BufferedInputStream(in, 1 << 16), UTF_8.name());
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                requireInside(entry.getName());
                if (entry.getLinkFlag() != TarConstants.LF_NORMAL && entry.getLinkFlag() != TarConstants.LF_DIR) {
                    throw unsafe(TextFile.quote(entry.getName()) + " is a link or a device");
                }
                visitor.visit(entry, tar);
            }
            requireChecksum(in, ArchiveWriter.FILES);
        }
    }

    private CheckedInputStream open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged("it is damaged, or is no Filmgate backup: it has no " + name);
        }
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32());
    }

    /** {@link ZipFile} checks none by itself. */
    private void requireChecksum(CheckedInputStream in, String name) throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
        if (in.getChecksum().getValue() != zip.getEntry(name).getCrc()) {
            throw damaged("it is damaged (" + name + " has a wrong checksum)");
        }
    }

    private void requireInside(String name) throws BadInputException {
        try {
            Path path = Path.of(name);
            if (path.getRoot() == null
                    && !path.normalize().startsWith("..")
                    && Stream.of(name.split("/")).noneMatch(part -> part.matches("\\.{0,2}"))) {
                return;
            }
        } catch (InvalidPathException impossible) {
            throw unsafe(TextFile.quote(name) + " cannot be a file's name here");
        }
        throw unsafe(TextFile.quote(name) + " leads out of the home");
    }

    private BadInputException unsafe(String cause) {
        return new BadInputException(ProblemCode.UNSAFE_INPUT, file + ": " + cause, "restore another backup");
    }

    private BadInputException damaged(String cause) {
        return new BadInputException(
                ProblemCode.DAMAGED, file + ": " + cause, "copy it again, or restore another backup");
    }
}
