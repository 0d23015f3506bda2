package io.filmgate.pacs;

import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which studies are wanted. An empty text asks nothing. The accession, UID and patient ID must match exactly.
 *
 * @param patientName the starts of its words, family name first
 * @param limit the most studies to give
 */
public record StudyQuery(
        String accession,
        String studyUid,
        String patientId,
        String patientName,
        Optional<LocalDate> from,
        Optional<LocalDate> to,
        int limit) {
    private static final int LIMIT_FOR_ONE_KEY = 1000;
    private static final int LONGEST_VALUE = 64;

    /** What DICOM takes for a wildcard or a list, and control characters. Some DICOMweb servers also split at a comma. */
    private static final String SPECIAL = "[*?\\\\,\\p{Cc}]";

    public StudyQuery {
        accession = accession.strip();
        studyUid = studyUid.strip();
        patientId = patientId.strip();
    }

    public static StudyQuery byAccession(String accession) {
        return byAccessionAndUid(accession, "");
    }

    public static StudyQuery byStudyUid(String studyUid) {
        return byAccessionAndUid("", studyUid);
    }

    /** Either may be empty. */
    public static StudyQuery byAccessionAndUid(String accession, String studyUid) {
        return new StudyQuery(accession, studyUid, "", "", Optional.empty(), Optional.empty(), LIMIT_FOR_ONE_KEY);
    }

    /** Fit for a log. */
    @Override
    public String toString() {
        return "a query for studies";
    }

    /**
     * The matching keys. DICOM has no escape for a wildcard, so one character of any kind is asked for in its place,
     * and {@link #matches} drops what that lets in.
     */
    Map<Tag, String> keys() throws BadInputException {
        Map<Tag, String> keys = new EnumMap<>(Tag.class);
        keys.put(Tag.ACCESSION_NUMBER, accession.replaceAll(SPECIAL, "?"));
        keys.put(Tag.PATIENT_ID, patientId.replaceAll(SPECIAL, "?"));
        keys.put(Tag.STUDY_INSTANCE_UID, studyUid);
        keys.put(Tag.PATIENT_NAME, nameWords().stream().map(word -> word + "*").collect(Collectors.joining()));
        keys.put(Tag.STUDY_DATE, from.equals(to) ? day(from) : day(from) + "-" + day(to));
        keys.values().removeIf(String::isEmpty);
        if (keys.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    "nothing was given to search the PACS for",
                    "give an accession, a study UID, a patient or a date");
        }
        return keys;
    }

    /** False if no study can have such values, so that the PACS need not be asked. */
    boolean canMatch() {
        return (studyUid.isEmpty() || Uid.isPlausible(studyUid))
                && (patientName.isBlank() || !nameWords().isEmpty())
                && Stream.of(accession, patientId, patientName).allMatch(value -> value.length() <= LONGEST_VALUE)
                && Stream.of(accession, patientId)
                        .filter(value -> !value.isEmpty())
                        .noneMatch(value -> value.contains("\\") || value.matches(SPECIAL + "+"));
    }

    /** A PACS may match loosely, or pass over a key. How names match is left to it. */
    boolean matches(PacsStudy study) {
        String date = study.date().replace(".", "");
        return (accession.isEmpty() || accession.equals(study.accession()))
                && (studyUid.isEmpty() || studyUid.equals(study.uid()))
                && (patientId.isEmpty() || patientId.equals(study.patientId()))
                && (from.isEmpty() || date.compareTo(day(from)) >= 0)
                && (to.isEmpty() || date.compareTo(day(to)) <= 0);
    }

    private List<String> nameWords() {
        return Stream.of(patientName.split("(" + SPECIAL + "|[\\s\\p{Z}^=])+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static String day(Optional<LocalDate> date) {
        return date.map(DateTimeFormatter.BASIC_ISO_DATE::format).orElse("");
    }
}
