package io.filmgate.film.pixels;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.ObjectId;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.Checksum;

/** Writes an image that came in a message as a hardcopy file, with the same pixels at the same depth. */
public final class HardcopyCopier {
    private static final int BUFFER_BYTES = 256 << 10;

    private HardcopyCopier() {}

    /** {@code checksum} is given the pixels, in little endian whatever they came in. */
    public static HardcopyImage copy(HardcopyImage image, ObjectId id, Path target, Checksum checksum)
            throws IOException {
        long length = image.pixelBytes();
        try (PixelReader in = image.open();
                FileChannel out = FileChannel.open(target, CREATE_NEW, WRITE)) {
            write(ByteBuffer.wrap(DicomFile.encode(describe(image, id, length + length % 2))), out);
            ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
            for (long left = length; left > 0; left -= BUFFER_BYTES) {
                int wanted = (int) Math.min(left, BUFFER_BYTES);
                int even = wanted + wanted % 2;
                // Swapped, an odd last pixel lies behind the padding.
                in.read(buffer.clear().limit(image.bytesSwapped() ? even : wanted), length - left);
                if (image.bytesSwapped()) {
                    swap(buffer.array(), even);
                }
                if (even > wanted) {
                    buffer.array()[wanted] = 0;
                }
                checksum.update(buffer.array(), 0, wanted);
                write(buffer.clear().limit(even), out);
            }
        }
        return HardcopyImage.read(target, String.valueOf(target.getFileName()));
    }

    private static DataSet describe(HardcopyImage image, ObjectId id, long pixelBytes) {
        DataSet data = id.putInto(image.origin().putInto(image.patient().toDataSet()), Tag.SOP_INSTANCE_UID)
                .put(Tag.SOP_CLASS_UID, image.sopClass())
                .put(Tag.MODALITY, "HC");
        new ImagePixelModule(
                        image.columns(),
                        image.rows(),
                        image.bitsAllocated(),
                        image.bitsStored(),
                        image.inverted(),
                        image.aspectRatio())
                .putInto(data, new Value.Bulk(Vr.OW, 0, pixelBytes));
        if (image.isColour()) {
            ColourHardcopyWriter.describeRgb(data, image.samples() == HardcopyImage.Samples.RGB_BY_PLANE);
        }
        return data;
    }

    private static void swap(byte[] bytes, int length) {
        for (int at = 0; at < length; at += 2) {
            byte first = bytes[at];
            bytes[at] = bytes[at + 1];
            bytes[at + 1] = first;
        }
    }

    private static void write(ByteBuffer bytes, FileChannel out) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
