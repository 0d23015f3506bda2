package io.filmgate.film.pixels;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DeflatingOutputStream;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.support.WriteBehindStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where and how a hardcopy image is written.
 *
 * @param deflated for pages, which are mostly blank. Such a file is slower to write and to send
 * @param sync present if the file is to be synced as it is written
 */
public record HardcopyFile(Path path, boolean deflated, Optional<BackgroundSync> sync) {

    interface Pixels {
        void writeTo(WriteBehindStream out) throws IOException;
    }

    public static HardcopyFile plain(Path path) {
        return new HardcopyFile(path, false, Optional.empty());
    }

    /** The attributes end with a placeholder for the pixel data, whose bytes {@code pixels} writes. */
    HardcopyImage write(DataSet attributes, Pixels pixels) throws IOException {
        String syntax = deflated ? Uid.DEFLATED_EXPLICIT_LITTLE : TransferSyntax.EXPLICIT_LITTLE.uid();
        byte[] meta =
                DicomFile.header(attributes.text(Tag.SOP_CLASS_UID), attributes.text(Tag.SOP_INSTANCE_UID), syntax);
        byte[] start = DataSetWriter.encode(attributes, TransferSyntax.EXPLICIT_LITTLE);

        try (OutputStream file = sync.isPresent() ? sync.get().open(path) : Files.newOutputStream(path);
                WriteBehindStream out = new WriteBehindStream(deflated ? new DeflatingOutputStream(file) : file)) {
            (deflated ? file : out).write(meta);
            out.write(start);
            pixels.writeTo(out);
        }
        Value.Bulk placeholder = (Value.Bulk) attributes.value(Tag.PIXEL_DATA).orElseThrow();
        attributes.put(
                Tag.PIXEL_DATA, new Value.Bulk(placeholder.vr(), meta.length + start.length, placeholder.length()));
        DicomFile written =
                new DicomFile(path, FileOperations.name(path), new DataSet(), attributes, syntax, meta.length);
        return HardcopyImage.of(written, attributes, FileStamp.of(path));
    }
}
