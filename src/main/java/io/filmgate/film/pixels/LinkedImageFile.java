package io.filmgate.film.pixels;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.ImageBox;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.support.WriteBehindStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one file that holds all of a job's images with {@link LinkedPixels}, since making and syncing a file for each would cost
 * as much as composing it. Each is a data set in explicit little endian. Between them lie the pictures whose own files
 * may not be linked. Any number of threads may add to it.
 */
public final class LinkedImageFile implements Closeable {
    private static final int COPY_BYTES = 64 << 10;
    private static final FileStamp UNFINISHED = FileStamp.stored(0, 0, 0);

    private final Path path;
    private final BackgroundSync sync;
    private final ByteBuffer piece = ByteBuffer.allocate(COPY_BYTES);
    private @Nullable OutputStream out;
    private long length;

    /** The file is made when the first image is added. */
    public LinkedImageFile(Path path, BackgroundSync sync) {
        this.path = path;
        this.sync = sync;
    }

    /** The image that {@link #add} put at that offset. {@code name} is what messages call it. */
    public static HardcopyImage read(Path path, long offset, String name, SourceFile source) throws IOException {
        FileStamp stamp = FileStamp.of(path);
        DicomFile entry = DicomFile.readInside(path, offset, name);
        return HardcopyImage.of(entry, entry.data(), stamp, Optional.of(source));
    }

    /** This file as the source of the pictures that {@link #copy} put in it. It has no stamp until it is {@link #finished}. */
    public SourceFile asSource() {
        return new SourceFile(path, UNFINISHED);
    }

    /** Copies the picture in, and gives the pixels that refer to that copy. {@code name} is what messages call its file. */
    public LinkedPixels copy(RawPixels picture, LinkedPixels pixels, String name) throws IOException {
        try (PixelReader words = new PlainPixelReader(picture.file(), picture.offset(), name)) {
            return pixels.at(append(words, picture.bytes()));
        }
    }

    /** The attributes end with a placeholder for the pixels. The image can be used once it is {@link #finished}. */
    HardcopyImage add(DataSet attributes, LinkedPixels pixels, SourceFile source) throws IOException {
        byte[] start = DataSetWriter.encode(attributes, TransferSyntax.EXPLICIT_LITTLE);
        long offset = append(start, pixels.stored());
        attributes.put(Tag.PIXEL_DATA, new Value.Bulk(Vr.OW, offset + start.length, pixels.stored().length));
        DicomFile entry = new DicomFile(
                path,
                FileOperations.name(path),
                new DataSet(),
                attributes,
                TransferSyntax.EXPLICIT_LITTLE.uid(),
                offset);
        return HardcopyImage.of(entry, attributes, UNFINISHED, Optional.of(source));
    }

    /** Once the file is closed, gives its images the stamp that it then has. Other boxes stay as they are. */
    public List<ImageBox> finished(List<ImageBox> boxes) throws IOException {
        if (boxes.stream().allMatch(box -> box.image().source().isEmpty())) {
            return boxes;
        }
        FileStamp stamp = FileStamp.of(path);
        return boxes.stream()
                .map(box -> box.image().source().isEmpty()
                        ? box
                        : new ImageBox(
                                box.position(),
                                box.image().at(path, stamp, box.image().source().map(source -> stamped(source, stamp))),
                                box.attributes(),
                                box.lut()))
                .toList();
    }

    @Override
    public synchronized void close() throws IOException {
        if (out != null) {
            out.close();
        }
    }

    private SourceFile stamped(SourceFile source, FileStamp stamp) {
        return source.path().equals(path) ? new SourceFile(path, stamp) : source;
    }

    private synchronized long append(byte[] start, byte[] pixels) throws IOException {
        long offset = length;
        write(start, start.length);
        write(pixels, pixels.length);
        return offset;
    }

    private synchronized long append(PixelReader words, long count) throws IOException {
        long offset = length;
        for (long at = 0; at < count; at += COPY_BYTES) {
            words.read(piece.clear().limit((int) Math.min(COPY_BYTES, count - at)), at);
            write(piece.array(), piece.limit());
        }
        return offset;
    }

    private void write(byte[] bytes, int count) throws IOException {
        if (out == null) {
            out = new WriteBehindStream(sync.open(path));
        }
        out.write(bytes, 0, count);
        length += count;
    }
}
