package io.filmgate.identify;

import io.filmgate.film.Patient;
import io.filmgate.identify.StudyDirectory.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides from a job's text whose its films are. Every doubt leaves that to a person. */
public record PatientMatcher(StudyDirectory directory) {
    /** Each one costs two queries. */
    private static final int MOST_CANDIDATES = 400;

    /**
     * @param reason why there is no study. It names no patient
     * @param mayChange the study may yet reach the PACS
     */
    public record Verdict(Optional<Entry> study, String reason, boolean mayChange) {
        static Verdict refused(String reason) {
            return new Verdict(Optional.empty(), reason, false);
        }
    }

    public Verdict match(FilmText text) throws IOException {
        List<String> numbers =
                text.texts().flatMap(Identifiers::candidates).distinct().toList();
        if (numbers.size() < 2 || text.images().isEmpty()) {
            return Verdict.refused("no patient ID and accession were read");
        }
        if (numbers.size() > MOST_CANDIDATES) {
            return Verdict.refused("the films have more than " + MOST_CANDIDATES + " numbers on them");
        }
        List<String> agreed = text.agreedNumbers();
        List<Entry> studies = withAccessions(agreed);
        Optional<Entry> found = studies.stream()
                .filter(study -> agreed.contains(study.patient().id())
                        && !study.patient().id().equals(study.accession()))
                .findFirst();
        if (found.isEmpty()) {
            return new Verdict(Optional.empty(), "no study or order has an ID and an accession that were read", true);
        }
        Entry study = found.get();
        StudyEvidence evidence = new StudyEvidence(study);
        // A reading that the others outvote by a digit is a misreading.
        // If it is a further number, StudyEvidence counts it.
        List<String> stray = numbers.stream()
                .filter(number -> !agreed.contains(number)
                        && !Identifiers.isNear(number, study.patient().id())
                        && !Identifiers.isNear(number, study.accession()))
                .toList();
        studies.addAll(withAccessions(stray));
        if (Patient.named(studies.stream().map(Entry::patient)).size() > 1
                || hasOtherId(agreed, evidence)
                || hasOtherId(stray, evidence)) {
            return Verdict.refused("the numbers that were read belong to more than one patient");
        }
        if (studies.stream().anyMatch(other -> !other.accession().equals(study.accession()))) {
            return Verdict.refused("the accessions of several studies were read");
        }
        for (FilmText.Image image : text.images()) {
            Optional<String> doubt = evidence.doubt(image);
            if (doubt.isPresent()) {
                return Verdict.refused(image.place() + " " + doubt.get());
            }
        }
        return confirm(study, evidence, text);
    }

    /** Where IDs and accessions run in step, one digit that is misread in both gives another real study. The name rules that out. */
    private Verdict confirm(Entry study, StudyEvidence evidence, FilmText text) throws IOException {
        List<List<String>> unnamed = text.images().stream()
                .map(image ->
                        image.readings().stream().map(FilmText.Reading::text).toList())
                .filter(readings -> readings.stream().noneMatch(evidence::hasName))
                .toList();
        if (unnamed.stream().flatMap(List::stream).anyMatch(evidence::hasOtherName)) {
            return Verdict.refused("the name that was read is not that of the study's patient");
        }
        if (!unnamed.isEmpty() && hasLookAlike(study)) {
            return Verdict.refused("no name was read, and another patient's ID and accession are almost the same");
        }
        return new Verdict(Optional.of(study), "", false);
    }

    private List<Entry> withAccessions(List<String> numbers) throws IOException {
        List<Entry> studies = new ArrayList<>();
        for (String number : numbers) {
            studies.addAll(directory.withAccession(number));
        }
        return studies;
    }

    private boolean hasOtherId(List<String> numbers, StudyEvidence evidence) throws IOException {
        for (String number : numbers) {
            if (!evidence.isOwn(number) && directory.hasPatient(number)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasLookAlike(Entry study) throws IOException {
        String id = study.patient().id();
        for (String accession : Identifiers.neighbours(study.accession())) {
            if (directory.withAccession(accession).stream()
                    .map(other -> other.patient().id())
                    .anyMatch(other -> !other.equals(id) && Identifiers.isLookAlike(other, id))) {
                return true;
            }
        }
        return false;
    }
}
