package io.filmgate.pacs;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Patient;
import io.filmgate.film.SourceStudy;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A study as a PACS describes it. Names, dates and times are in DICOM's form, and empty if it does not say.
 *
 * @param attributes those that an object which is added to it must repeat
 */
public record PacsStudy(Patient patient, SourceStudy attributes, List<String> modalities, OptionalInt instances) {
    static final List<Tag> KEYS = Stream.concat(
                    SourceStudy.TAGS.stream(),
                    Stream.of(
                            Tag.PATIENT_ID,
                            Tag.ISSUER_OF_PATIENT_ID,
                            Tag.PATIENT_NAME,
                            Tag.PATIENT_BIRTH_DATE,
                            Tag.MODALITIES_IN_STUDY,
                            Tag.NUMBER_OF_STUDY_RELATED_INSTANCES))
            .toList();

    static PacsStudy of(DataSet answer, CharacterSet set) {
        return new PacsStudy(
                Patient.read(answer, set),
                SourceStudy.read(answer, set),
                Stream.of(answer.text(Tag.MODALITIES_IN_STUDY).split("\\\\"))
                        .map(String::strip)
                        .filter(modality -> !modality.isEmpty())
                        .toList(),
                answer.number(Tag.NUMBER_OF_STUDY_RELATED_INSTANCES));
    }

    public String uid() {
        return attributes.uid();
    }

    public String accession() {
        return attributes.get(Tag.ACCESSION_NUMBER);
    }

    public String patientId() {
        return patient.id();
    }

    public String issuer() {
        return patient.issuer();
    }

    public String patientName() {
        return patient.name();
    }

    public String birthDate() {
        return patient.birthDate();
    }

    public String date() {
        return attributes.get(Tag.STUDY_DATE);
    }

    public String time() {
        return attributes.get(Tag.STUDY_TIME);
    }

    public String description() {
        return attributes.get(Tag.STUDY_DESCRIPTION);
    }

    /** Fit for a log. */
    @Override
    public String toString() {
        return "study " + uid();
    }
}
