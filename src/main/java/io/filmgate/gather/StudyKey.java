package io.filmgate.gather;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Patient;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A digest that files share if they may go into one job: they are of one study and one patient. It is stored in names. */
public final class StudyKey {
    private StudyKey() {}

    /** Empty if the file, which may be cut short, does not say which study it is of. */
    public static Optional<String> ofLooseFile(String target, Path file) throws IOException {
        try {
            return Optional.of(DicomFile.readThrough(file, "", Tag.STUDY_INSTANCE_UID))
                    .filter(start -> !start.data().text(Tag.STUDY_INSTANCE_UID).isEmpty())
                    .map(start -> of(target, start));
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }

    /** For files that are sent to that printer or preset. */
    static String of(String target, DicomFile file) {
        Patient patient = Patient.read(file.data(), file.characterSet());
        return Sha256.hex(List.of(
                target,
                file.data().text(Tag.STUDY_INSTANCE_UID),
                patient.id(),
                patient.issuer(),
                patient.name(),
                patient.birthDate()));
    }
}
