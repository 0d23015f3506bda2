package io.filmgate.compose.plan;

import io.filmgate.film.Patient;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.SafeText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an input is and whose, for rules to choose by and operators to search for. What is not known is empty.
 *
 * @param kind as the header {@code FilmgateKind} spells it
 * @param accession like the patient's name and ID, it may be several values; see {@link #joined}
 * @param identitySource where the patient's ID came from, as receipts spell it; empty if from the images
 */
public record JobSubject(
        String kind,
        String modality,
        String bodyPart,
        String stationName,
        String studyDescription,
        String patientName,
        String patientId,
        String issuer,
        String birthDate,
        String accession,
        String identitySource) {
    public static final String OPTION = "option";
    public static final String RULE = "rule";

    public static final JobSubject UNKNOWN = new JobSubject("", "", "", "", "", "", "", "", "", "");

    private static final String SEPARATOR = "; ";

    /** As the input itself gives it. */
    public JobSubject(
            String kind,
            String modality,
            String bodyPart,
            String stationName,
            String studyDescription,
            String patientName,
            String patientId,
            String issuer,
            String birthDate,
            String accession) {
        this(
                kind,
                modality,
                bodyPart,
                stationName,
                studyDescription,
                patientName,
                patientId,
                issuer,
                birthDate,
                accession,
                "");
    }

    /** Several values as one, each once. */
    public static String joined(Stream<String> values) {
        return values.flatMap(value -> Stream.of(value.split(SEPARATOR, -1)))
                .filter(value -> !value.isEmpty())
                .distinct()
                .map(value -> SafeText.mask(SafeText.truncate(value, 200), ' '))
                .collect(Collectors.joining(SEPARATOR));
    }

    /** The values that {@link #joined} made one. */
    public static List<String> split(String joined) {
        return joined.isEmpty() ? List.of() : List.of(joined.split(SEPARATOR, -1));
    }

    public JobSubject withKind(String word) {
        return new JobSubject(
                word,
                modality,
                bodyPart,
                stationName,
                studyDescription,
                patientName,
                patientId,
                issuer,
                birthDate,
                accession,
                identitySource);
    }

    /** Stays as it is if none of them is known, or if it is a reprint of films that were identified after they came. */
    public JobSubject withPatients(List<Patient> patients) {
        boolean foundLater = !List.of("", OPTION, RULE).contains(identitySource);
        return foundLater || patients.stream().allMatch(Patient.NOBODY::equals)
                ? this
                : new JobSubject(
                        kind,
                        modality,
                        bodyPart,
                        stationName,
                        studyDescription,
                        joined(patients.stream().map(Patient::name)),
                        joined(patients.stream().map(Patient::id)),
                        joined(patients.stream().map(Patient::issuer)),
                        joined(patients.stream().map(Patient::birthDate)),
                        accession,
                        "");
    }

    /** With the patient and the accession number that a job's options give. The images' own name stays if the IDs agree. */
    public JobSubject identifiedBy(JobOptions options) {
        return identifiedBy(options, OPTION);
    }

    /** The same, where {@code source} says who gave the options. */
    public JobSubject identifiedBy(JobOptions options, String source) {
        Patient named = NamedPatient.of(options).patient();
        boolean shown = !patientName.isEmpty()
                && (named.id().isEmpty() || split(patientId).contains(named.id()));
        JobSubject both = new JobSubject(
                kind,
                modality,
                bodyPart,
                stationName,
                studyDescription,
                shown || named.name().isEmpty() ? patientName : joined(Stream.of(patientName, named.name())),
                named.id().isEmpty() ? patientId : joined(Stream.of(patientId, named.id())),
                issuer.isEmpty() ? named.issuer() : issuer,
                birthDate.isEmpty() ? named.birthDate() : birthDate,
                accession,
                patientId.isEmpty() && !named.id().isEmpty() ? source : identitySource);
        return options.get(OptionTable.ACCESSION)
                .map(number -> both.addAccessions(Stream.of(number)))
                .orElse(both);
    }

    /** With that patient and accession in place of any that it has. */
    public JobSubject identifiedAs(Patient patient, String number, String source) {
        return new JobSubject(
                kind,
                modality,
                bodyPart,
                stationName,
                studyDescription,
                joined(Stream.of(patient.name())),
                joined(Stream.of(patient.id())),
                joined(Stream.of(patient.issuer())),
                patient.birthDate(),
                joined(Stream.of(number)),
                source);
    }

    /** For a job of only some of its films. Several accession numbers are dropped, since it is not known which are theirs. */
    public JobSubject ofPart() {
        String sure = split(accession).size() > 1 ? "" : accession;
        return new JobSubject(
                kind,
                modality,
                bodyPart,
                stationName,
                studyDescription,
                patientName,
                patientId,
                issuer,
                birthDate,
                sure,
                identitySource);
    }

    public JobSubject addAccessions(Stream<String> more) {
        return new JobSubject(
                kind,
                modality,
                bodyPart,
                stationName,
                studyDescription,
                patientName,
                patientId,
                issuer,
                birthDate,
                joined(Stream.concat(Stream.of(accession), more)),
                identitySource);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return kind;
    }
}
