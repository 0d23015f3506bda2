package io.filmgate.compose.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.dicom.DicomFile;
import io.filmgate.support.ParallelResults;
import io.filmgate.support.WriteBehindStream;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IgnoredFileNames;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** A ZIP file. Entries are unpacked under names of our own, so none can choose where it lands. */
final class ZipInput implements Closeable {
    static final long MAX_UNPACKED_BYTES = 2L << 30;
    private static final int BUFFER_BYTES = 64 << 10;
    private static final int MAX_DIRECTORY_BYTES = 4 << 20;
    private static final String DIRECTORY_END = "PK\5\6";
    private static final int DIRECTORY_END_BYTES = 22;

    /** {@code path} is the ZIP itself for an {@code image} that was not unpacked. */
    record Member(Path path, long size, Optional<DicomFile> image) {}

    private final ZipFile zip;
    private final DecoderErrorTranslator guard;

    private ZipInput(ZipFile zip, DecoderErrorTranslator guard) {
        this.zip = zip;
        this.guard = guard;
    }

    /** The file counts as cut short if the directory at its end is not there. */
    static ZipInput open(InputFile file) throws IOException {
        checkEnd(file);
        DecoderErrorTranslator guard = new DecoderErrorTranslator(file.path(), file.name(), "ZIP", ProblemCode.BAD_ZIP);
        return new ZipInput(guard.call(ZipFile.builder().setPath(file.path()).setCharset("IBM437")::get), guard);
    }

    /** Gives the files by the names that messages use, in natural order. {@code room} is in bytes. */
    Map<String, Member> unpack(TempFiles scratch, long room) throws IOException {
        Map<String, ZipArchiveEntry> wanted = new TreeMap<>(NaturalOrder.NAMES);
        long left = room;
        List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
        if (all.size() > FolderInput.MAX_FILES) {
            throw FolderInput.tooMany(guard.name());
        }
        for (ZipArchiveEntry entry : all) {
            List<String> parts = parts(entry);
            if (entry.getName().matches("(?s).*[/\\\\]") || parts.stream().anyMatch(IgnoredFileNames::is)) {
                continue;
            }
            if (entry.getSize() < 0 || entry.getSize() > left) {
                throw new BadInputException(
                        ProblemCode.TOO_LARGE,
                        guard.name() + ": unpacks past the limit of " + (MAX_UNPACKED_BYTES >> 30) + " GB for a job",
                        "send it in parts");
            }
            left -= entry.getSize();
            if (wanted.put(guard.name() + "/" + String.join("/", parts), entry) != null) {
                throw guard.damaged("it holds " + TextFile.quote(nameOf(entry)) + " twice");
            }
        }
        List<String> names = List.copyOf(wanted.keySet());
        List<ZipArchiveEntry> entries = List.copyOf(wanted.values());
        Map<String, Member> files = new LinkedHashMap<>();
        try (ZipImages images = new ZipImages(guard.file());
                ParallelResults<Member> copies = new ParallelResults<>(names.size(), true, () -> {
                    byte[] buffer = new byte[BUFFER_BYTES];
                    return at -> member(entries.get(at), names.get(at), images, buffer, scratch);
                })) {
            for (String name : names) {
                files.put(name, copies.get(files.size()));
            }
        }
        return files;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** Some writers use UTF-8 and do not say so. */
    private static String nameOf(ZipArchiveEntry entry) {
        String utf8 = new String(entry.getRawName(), UTF_8);
        return entry.getNameSource() == ZipArchiveEntry.NameSource.NAME && utf8.indexOf('\uFFFD') < 0
                ? utf8
                : entry.getName();
    }

    private List<String> parts(ZipArchiveEntry entry) throws BadInputException {
        String name = nameOf(entry).replace('\\', '/');
        List<String> parts = List.of(name.split("/"));
        if (name.startsWith("/") || name.matches("(?s)[A-Za-z]:/.*") || parts.contains("..")) {
            throw new BadInputException(
                    ProblemCode.UNSAFE_INPUT,
                    guard.name() + ": its entry " + TextFile.quote(name) + " leads out of the ZIP",
                    "make it again from a folder");
        }
        if (parts.size() > FolderInput.MAX_DEPTH) {
            throw FolderInput.tooMany(guard.name());
        }
        return parts.stream()
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
    }

    private Member member(ZipArchiveEntry entry, String name, ZipImages images, byte[] buffer, TempFiles scratch)
            throws IOException {
        Optional<DicomFile> stored = images.inPlace(entry, name, buffer);
        if (stored.isPresent()) {
            return new Member(guard.file(), entry.getSize(), stored);
        }
        Path file = copy(entry, name, buffer, scratch.next());
        return new Member(file, entry.getSize(), images.unpacked(file, entry, name));
    }

    /** The directory's sizes and sums are only claims, and the library checks neither. */
    private Path copy(ZipArchiveEntry entry, String name, byte[] buffer, Path target) throws IOException {
        DecoderErrorTranslator own = new DecoderErrorTranslator(guard.file(), name, guard.kind(), guard.code());
        if (entry.getMethod() > ZipMethod.BZIP2.getCode() || !zip.canReadEntryData(entry)) {
            throw own.damaged("it has a password, or a compression other than deflate and bzip2");
        }
        CRC32 sum = new CRC32();
        long size = 0;
        Inflater inflater = new Inflater(true);
        try (InputStream in = own.call(() -> contentOf(entry, inflater));
                OutputStream out = Files.newOutputStream(target)) {
            for (int count;
                    size <= entry.getSize()
                            && (count = own.call(() -> in.readNBytes(buffer, 0, buffer.length))) > 0; ) {
                WriteBehindStream.writeInPieces(buffer, count, out);
                sum.update(buffer, 0, count);
                size += count;
            }
        } finally {
            inflater.end();
        }
        if (size != entry.getSize() || sum.getValue() != entry.getCrc()) {
            throw own.damaged("its length or checksum is wrong");
        }
        return target;
    }

    /** The library would inflate 512 bytes at a time, each in a call to native code. */
    private InputStream contentOf(ZipArchiveEntry entry, Inflater inflater) throws IOException {
        return entry.getMethod() == ZipArchiveEntry.DEFLATED
                ? new InflaterInputStream(zip.getRawInputStream(entry), inflater, BUFFER_BYTES)
                : zip.getInputStream(entry);
    }

    /** The library holds the whole directory in memory, and reports a ZIP that is still being copied as damaged. */
    private static void checkEnd(InputFile file) throws IOException {
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(file.path())) {
            byte[] tail = new byte[(int) Math.min(in.length(), 0xFFFF + DIRECTORY_END_BYTES)];
            in.seek(in.length() - tail.length);
            in.readFully(tail);
            int end = new String(tail, ISO_8859_1).lastIndexOf(DIRECTORY_END, tail.length - DIRECTORY_END_BYTES);
            if (end < 0 || FileCompletenessCheck.endsInZeros(file.path())) {
                throw FileCompletenessCheck.cutShort(file);
            }
            in.seek(in.length() - tail.length + end + 12);
            in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
            long directoryBytes = in.readUnsignedInt();
            if (directoryBytes > MAX_DIRECTORY_BYTES && directoryBytes != 0xFFFFFFFFL) {
                throw FolderInput.tooMany(file.name());
            }
        }
    }
}
