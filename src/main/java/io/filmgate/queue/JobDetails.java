package io.filmgate.queue;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.film.PrintJob;
import io.filmgate.options.OptionTable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Whose job it is and what it uses, as receipts give it. A job of several patients or film sizes lists them with {@code ;}.
 *
 * @param patientName as DICOM writes it, such as {@code Family^Given}
 * @param birthDate as DICOM writes it, such as {@code 19701231}
 * @param identity how the patient was found
 * @param kind what the input was, as the header {@code FilmgateKind} spells it
 * @param sender the calling AE title of a job that came over DICOM
 * @param submitter who brought it in, and {@code submittedVia} how, as in {@link io.filmgate.support.Actor}
 * @param releasedBy the user or token that released it, at {@code releasedAt}
 * @param testFilm it is a wedge or a pattern, which shows no patient
 * @param sheets the films that the printer accepted, times the copies
 * @param filmsConfirmed the numbers of the films that the printer said had come out
 * @param filmsMarked those that an operator said had come out
 * @param filmsInDoubt those that may or may not exist
 * @param order what the sender of an order said of it, as the headers that rules saw
 */
public record JobDetails(
        String patientName,
        String patientId,
        String issuer,
        String birthDate,
        String accession,
        Identification identity,
        String modality,
        String kind,
        String preset,
        String sender,
        String submitter,
        String submittedVia,
        String releasedBy,
        String releasedAt,
        boolean testFilm,
        int copies,
        int sheets,
        String filmSize,
        String medium,
        String owner,
        List<Integer> filmsConfirmed,
        List<Integer> filmsMarked,
        List<Integer> filmsInDoubt,
        Map<String, String> order) {
    /** Stands in for the details of a receipt that has none. */
    static final JobDetails UNKNOWN = new JobDetails(
            "",
            "",
            "",
            "",
            "",
            Identification.UNKNOWN,
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            false,
            0,
            0,
            "",
            "",
            "",
            List.of(),
            List.of(),
            List.of(),
            Map.of());

    static JobDetails of(
            JobRecord record,
            Optional<IdentityRecord> found,
            int filmsAccepted,
            JobJournal journal,
            List<Integer> filmsInDoubt) {
        JobSpec spec = record.spec();
        JobSubject about = found.map(later -> later.applyTo(spec.subject())).orElse(spec.subject());
        String source = about.patientId().isEmpty()
                ? ""
                : spec.order() != null
                        ? Identification.ORDER
                        : about.identitySource().isEmpty() ? Identification.IMAGE : about.identitySource();
        return new JobDetails(
                about.patientName(),
                about.patientId(),
                about.issuer(),
                about.birthDate(),
                about.accession(),
                found.map(IdentityRecord::how).orElse(Identification.of(source)),
                about.modality(),
                about.kind(),
                spec.destination().preset(),
                spec.sender(),
                spec.submitter().user(),
                spec.submitter().way(),
                journal.releasedBy(),
                journal.releasedAt(),
                record.purpose() != PrintJob.Purpose.ORDINARY,
                record.copies(),
                record.copies() * filmsAccepted,
                record.filmSize(),
                record.session().getOrDefault(OptionTable.MEDIUM.keyword(), record.medium()),
                record.session().getOrDefault(OptionTable.OWNER.keyword(), ""),
                journal.filmsConfirmed(),
                journal.filmsMarked(),
                filmsInDoubt,
                spec.order() == null ? Map.of() : new TreeMap<>(spec.order().headers()));
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "JobDetails";
    }
}
