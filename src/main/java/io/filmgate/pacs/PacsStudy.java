package io.filmgate.pacs;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A study as a PACS describes it. Names, dates and times are in DICOM's form, and empty if it does not say. */
public record PacsStudy(
        String uid,
        String accession,
        String patientId,
        String issuer,
        String patientName,
        String birthDate,
        String date,
        String time,
        String description,
        List<String> modalities,
        OptionalInt instances) {
    static final List<Tag> KEYS = List.of(
            Tag.STUDY_INSTANCE_UID,
            Tag.ACCESSION_NUMBER,
            Tag.PATIENT_ID,
            Tag.ISSUER_OF_PATIENT_ID,
            Tag.PATIENT_NAME,
            Tag.PATIENT_BIRTH_DATE,
            Tag.STUDY_DATE,
            Tag.STUDY_TIME,
            Tag.STUDY_DESCRIPTION,
            Tag.MODALITIES_IN_STUDY,
            Tag.NUMBER_OF_STUDY_RELATED_INSTANCES);

    static PacsStudy of(DataSet answer, CharacterSet set) {
        return new PacsStudy(
                answer.text(Tag.STUDY_INSTANCE_UID),
                answer.text(Tag.ACCESSION_NUMBER, set),
                answer.text(Tag.PATIENT_ID, set),
                answer.text(Tag.ISSUER_OF_PATIENT_ID, set),
                answer.text(Tag.PATIENT_NAME, set),
                answer.text(Tag.PATIENT_BIRTH_DATE),
                answer.text(Tag.STUDY_DATE),
                answer.text(Tag.STUDY_TIME),
                answer.text(Tag.STUDY_DESCRIPTION, set),
                Stream.of(answer.text(Tag.MODALITIES_IN_STUDY).split("\\\\"))
                        .map(String::strip)
                        .filter(modality -> !modality.isEmpty())
                        .toList(),
                answer.number(Tag.NUMBER_OF_STUDY_RELATED_INSTANCES));
    }

    /** Fit for a log. */
    @Override
    public String toString() {
        return "study " + uid;
    }
}
