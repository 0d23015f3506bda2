package io.filmgate.queue;

import io.filmgate.film.SessionOption;
import java.util.List;
import java.util.Map;

/**
 * Whose job it is and what it uses, as receipts give it. A job of several patients or film sizes lists them with {@code ;}.
 *
 * @param patientName as DICOM writes it, such as {@code Family^Given}
 * @param sender the calling AE title of a job that came over DICOM
 * @param sheets the films that the printer accepted, times the copies
 * @param filmsConfirmed the numbers of the films that the printer said had come out
 */
public record JobDetails(
        String patientName,
        String patientId,
        String accession,
        String modality,
        String preset,
        String sender,
        int copies,
        int sheets,
        String filmSize,
        String medium,
        String owner,
        List<Integer> filmsConfirmed) {
    /** Stands in for the details of a receipt that has none. */
    static final JobDetails UNKNOWN = new JobDetails("", "", "", "", "", "", 0, 0, "", "", "", List.of());

    static JobDetails of(
            JobOrigin origin, Map<String, String> session, int filmsAccepted, List<Integer> filmsConfirmed) {
        String typed = session.getOrDefault(SessionOption.COPIES.keyword(), "");
        int copies = typed.matches("[1-9]\\d{0,2}") ? Integer.parseInt(typed) : 1;
        return new JobDetails(
                origin.attribute(JobAttributes.PATIENT_NAME),
                origin.attribute(JobAttributes.PATIENT_ID),
                origin.attribute(JobAttributes.ACCESSION),
                origin.attribute(JobAttributes.MODALITY),
                origin.attribute(JobAttributes.PRESET),
                origin.attribute(JobAttributes.SENDER),
                copies,
                copies * filmsAccepted,
                origin.attribute(JobAttributes.FILM_SIZE),
                session.getOrDefault(SessionOption.MEDIUM.keyword(), origin.attribute(JobAttributes.MEDIUM)),
                session.getOrDefault(SessionOption.OWNER.keyword(), ""),
                filmsConfirmed);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "JobDetails";
    }
}
