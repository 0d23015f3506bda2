package io.filmgate.compose.input;

import io.filmgate.compose.image.ObjectKind;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * Reads a ZIP's uncompressed DICOM images once, and where the ZIP stores them as they are, without unpacking them. An entry
 * that is in any doubt is left to the usual way, which also reports its faults. Safe for any number of threads.
 */
final class ZipImages implements Closeable {
    /** The attributes of the images are held until the job is composed. */
    private static final long MOST_HEADER_BYTES = 1 << 20;

    private static final int LOCAL_HEADER = 0x04034B50;
    private static final int LOCAL_HEADER_BYTES = 30;

    private final Path zip;
    private final FileChannel channel;
    private final Map<String, Long> starts = new HashMap<>();
    private final AtomicLong room = new AtomicLong(MOST_HEADER_BYTES);

    /** The entries are in the order of the ZIP's directory. */
    ZipImages(Path zip, List<? extends ZipEntry> entries) throws IOException {
        this.zip = zip;
        this.channel = FileChannel.open(zip);
        try {
            findStarts(entries);
        } catch (IOException problem) {
            channel.close();
            throw problem;
        }
    }

    /** Present only if the very bytes that will be read have the entry's checksum. */
    Optional<DicomFile> inPlace(ZipEntry entry, String name, byte[] buffer) throws IOException {
        Long start = storedStart(entry);
        if (start == null) {
            return Optional.empty();
        }
        Optional<DicomFile> image = read(zip, start, entry.getSize(), name);
        return image.isPresent() && checksum(start, entry.getSize(), buffer) == entry.getCrc()
                ? image
                : Optional.empty();
    }

    /** Empty for an entry that {@link #inPlace} has tried. */
    Optional<DicomFile> unpacked(Path file, ZipEntry entry, String name) throws IOException {
        return storedStart(entry) != null ? Optional.empty() : read(file, 0, entry.getSize(), name);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Null unless the entry is stored as it is, at a place that is known. */
    private @Nullable Long storedStart(ZipEntry entry) {
        return entry.getMethod() == ZipEntry.STORED ? starts.get(entry.getName()) : null;
    }

    /** Java does not tell where an entry's data is. Most writers put the entries one after another. */
    private void findStarts(List<? extends ZipEntry> entries) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(LOCAL_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        long position = 0;
        for (ZipEntry entry : entries) {
            if (position < 0
                    || channel.read(header.clear(), position) < LOCAL_HEADER_BYTES
                    || header.getInt(0) != LOCAL_HEADER) {
                return;
            }
            long start = position + LOCAL_HEADER_BYTES + header.getChar(26) + header.getChar(28);
            starts.put(entry.getName(), start);
            position = start + entry.getCompressedSize();
        }
    }

    private Optional<DicomFile> read(Path file, long start, long length, String name) throws IOException {
        if (room.get() <= 0 || FileKind.isTicketName(name.substring(name.lastIndexOf('/') + 1))) {
            return Optional.empty();
        }
        try {
            DicomFile image = DicomFile.readInside(file, start, name);
            boolean usable = image.dataOffset() >= start + DicomFile.SIGNATURE_BYTES
                    && !image.meta().elements().isEmpty()
                    && !image.deflated()
                    && ObjectKind.of(image) == ObjectKind.IMAGE
                    && image.data().value(Tag.PIXEL_DATA).orElse(null) instanceof Value.Bulk pixels
                    && pixels.offset() + pixels.length() <= start + length
                    && room.addAndGet(start - pixels.offset()) >= 0;
            return usable ? Optional.of(image) : Optional.empty();
        } catch (BadInputException noImage) {
            return Optional.empty();
        }
    }

    /** It is -1 if the ZIP ends first. */
    private long checksum(long start, long length, byte[] buffer) throws IOException {
        CRC32 sum = new CRC32();
        for (long done = 0; done < length; ) {
            int count = channel.read(
                    ByteBuffer.wrap(buffer, 0, (int) Math.min(buffer.length, length - done)), start + done);
            if (count < 0) {
                return -1;
            }
            sum.update(buffer, 0, count);
            done += count;
        }
        return sum.getValue();
    }
}
