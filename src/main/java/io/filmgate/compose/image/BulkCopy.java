package io.filmgate.compose.image;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** Copies a large value out of a DICOM file, which may be deflated. */
public final class BulkCopy {
    private BulkCopy() {}

    /** A deflated file with its data set unpacked into {@code target}, up to the end of that value. Every offset is kept. */
    static DicomFile inflate(DicomFile file, Value.Bulk last, Path target) throws IOException {
        long start = file.dataOffset();
        write(file, new Value.Bulk(last.vr(), start, last.offset() + last.length() - start), target, start);
        return new DicomFile(
                target, file.name(), file.meta(), file.data(), TransferSyntax.EXPLICIT_LITTLE.uid(), start);
    }

    public static void write(DicomFile file, Value.Bulk value, Path target, long targetOffset) throws IOException {
        try (InputStream in = file.open(value.offset());
                RandomAccessFile out = new RandomAccessFile(target.toFile(), "rw")) {
            out.seek(targetOffset);
            byte[] buffer = new byte[1 << 16];
            for (long left = value.length(); left > 0; left -= buffer.length) {
                int count = (int) Math.min(buffer.length, left);
                if (in.readNBytes(buffer, 0, count) < count) {
                    throw file.error("cut short while it was read", "copy the whole file again");
                }
                out.write(buffer, 0, count);
            }
        }
    }
}
