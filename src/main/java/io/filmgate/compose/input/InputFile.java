package io.filmgate.compose.input;

import io.filmgate.dicom.DicomFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * One file of a job.
 *
 * @param name what messages call it, such as {@code study.zip/ct/12}
 * @param packed it came out of a whole ZIP, so nothing more will come to it
 * @param image present if it has been read, as while it was unpacked. Then {@code path} may be the ZIP itself, so go by this
 */
public record InputFile(Path path, String name, FileKind kind, boolean packed, Optional<DicomFile> image) {
    public InputFile(Path path, String name, FileKind kind) {
        this(path, name, kind, false);
    }

    public InputFile(Path path, String name, FileKind kind, boolean packed) {
        this(path, name, kind, packed, Optional.empty());
    }

    public DicomFile readDicom() throws IOException {
        return image.isPresent() ? image.get() : DicomFile.read(path, name);
    }
}
