package io.filmgate.orders;

import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.film.Patient;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsSeries;
import io.filmgate.pacs.PacsStudy;
import io.filmgate.pacs.StudyQuery;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a PACS has for an order, at one moment. Two are equal if nothing has been added between them.
 *
 * @param studies oldest first. If the number belongs to several patients and the order names one of them, only theirs
 * @param mismatch why a person must look at whose they are
 */
public record StudyListing(List<Study> studies, Optional<String> mismatch) {
    /** A number that matches more is a stand-in, such as 0, and no examination's own. */
    private static final int MOST_STUDIES = 20;

    private static final Duration OLD = Duration.ofDays(1);

    /** Objects of these modalities often reach the PACS before the images do. */
    private static final Set<String> WITHOUT_IMAGES = Set.of("SR", "KO", "PR");

    public record Study(PacsStudy about, List<PacsSeries> series) {}

    /** Asks by accession and UID, and never by patient, so that a study of another patient is seen for what it is. */
    public static StudyListing of(PacsClient pacs, JobOptions order) throws IOException {
        List<PacsStudy> found = pacs.findStudies(StudyQuery.byAccessionAndUid(
                order.get(OptionTable.ACCESSION).orElse(""),
                order.get(OptionTable.STUDY_UID).orElse("")));
        NamedPatient named = NamedPatient.of(order);
        List<Patient> patients = found.stream().map(PacsStudy::patient).toList();
        List<PacsStudy> theirs = found.stream()
                .filter(study -> !named.differsFrom(study.patient(), false))
                .toList();
        Optional<String> mismatch = NamedPatient.twoAmong(patients)
                .map(two -> "the order matches studies of several patients, such as " + two
                        + (theirs.isEmpty() || theirs.equals(found)
                                ? ""
                                : ". Only those of the patient whom it names were fetched"))
                .or(() -> named.mismatch(patients, false));
        List<PacsStudy> wanted = theirs.isEmpty() ? found : theirs;
        if (wanted.size() > MOST_STUDIES) {
            throw new BadInputException(
                    mismatch.isPresent() ? ProblemCode.PATIENT_MISMATCH : ProblemCode.TOO_LARGE,
                    "the order matches more than " + MOST_STUDIES + " studies"
                            + mismatch.map(cause -> "; " + cause).orElse(""),
                    "order the study by its studyuid");
        }
        Map<String, Study> studies = new LinkedHashMap<>();
        for (int at = wanted.size() - 1; at >= 0; at--) {
            PacsStudy study = wanted.get(at);
            if (!studies.containsKey(study.uid())) {
                studies.put(study.uid(), new Study(study, pacs.listSeries(study.uid())));
            }
        }
        return new StudyListing(List.copyOf(studies.values()), mismatch);
    }

    /** Joined as a job's are. */
    public String patientIds() {
        return JobSubject.joined(studies.stream().map(study -> study.about().patientId()));
    }

    public List<PacsSeries> series() {
        return studies.stream().flatMap(study -> study.series().stream()).toList();
    }

    boolean hasImages() {
        return series().stream().anyMatch(StudyListing::mayHaveImages);
    }

    /** A PACS may count archived films with a study, so only the series are compared. */
    boolean hasSameSeries(StudyListing other) {
        return series().equals(other.series());
    }

    /** Whether every study began over a day ago. One with no date may be new. */
    boolean isOld(Instant now) {
        String limit = DateTimeFormatter.ofPattern("yyyyMMddHHmm", Locale.ROOT)
                .withZone(ZoneId.systemDefault())
                .format(now.minus(OLD));
        return studies.stream().map(Study::about).allMatch(study -> {
            String date = study.date().replace(".", "");
            String time = study.time().replace(":", "");
            return date.matches("\\d{8}")
                    && (date + (time.matches("\\d{4}.*") ? time.substring(0, 4) : "2359")).compareTo(limit) < 0;
        });
    }

    static boolean mayHaveImages(PacsSeries series) {
        return series.instances() > 0 && !WITHOUT_IMAGES.contains(series.modality());
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return studies.size() + " studies";
    }
}
