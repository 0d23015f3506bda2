package io.filmgate.compose.input;

import io.filmgate.compose.image.ObjectKind;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/**
 * Reads a ZIP's uncompressed DICOM images once, and where the ZIP stores them as they are, without unpacking them. An entry
 * that is in any doubt is left to the usual way, which also reports its faults. Safe for any number of threads.
 */
final class ZipImages implements Closeable {
    /** The attributes of the images are held until the job is composed. */
    private static final long MOST_HEADER_BYTES = 1 << 20;

    private final Path zip;
    private final FileChannel channel;
    private final AtomicLong room = new AtomicLong(MOST_HEADER_BYTES);

    ZipImages(Path zip) throws IOException {
        this.zip = zip;
        this.channel = FileChannel.open(zip);
    }

    /** Present only if the very bytes that will be read have the entry's checksum. */
    Optional<DicomFile> inPlace(ZipArchiveEntry entry, String name, byte[] buffer) throws IOException {
        long start = entry.getDataOffset();
        if (entry.getMethod() != ZipArchiveEntry.STORED) {
            return Optional.empty();
        }
        Optional<DicomFile> image = read(zip, start, entry.getSize(), name);
        return image.isPresent() && checksum(start, entry.getSize(), buffer) == entry.getCrc()
                ? image
                : Optional.empty();
    }

    /** Empty for an entry that {@link #inPlace} has tried. */
    Optional<DicomFile> unpacked(Path file, ZipArchiveEntry entry, String name) throws IOException {
        return entry.getMethod() == ZipArchiveEntry.STORED ? Optional.empty() : read(file, 0, entry.getSize(), name);
    }

    @Override
    public void close() throws IOException {
        channel.close();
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
