package io.filmgate.identify;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.film.Film;
import io.filmgate.film.Patient;
import io.filmgate.identify.PatientMatcher.Verdict;
import io.filmgate.identify.StudyDirectory.Entry;
import io.filmgate.pacs.PacsException;
import io.filmgate.queue.Identification;
import io.filmgate.queue.IdentityRecord;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/** One attempt to find a job's patient from its films. They are read once, and the text is kept with the job. */
record JobReader(IdentityService service, Tesseract tesseract, JobFolder job) {
    private static final String TEXT = "text.json";
    private static final int FORMAT = 1;
    private static final int MOST_IMAGES = 240;

    record StoredText(int format, FilmText text) {}

    static boolean wants(Receipt job) {
        return job.isUnidentified() && !job.details().identity().source().equals(Identification.PERSON);
    }

    /** Gives whether a later attempt may do better. */
    boolean run() throws IOException {
        JobRecord record = job.record();
        if (!record.hasDrawnFilms()) {
            return false; // Its next event comes when it has been approved.
        }
        Optional<FilmText> text = Json.readUnlessDamaged(job.path().resolve(TEXT), StoredText.class, FORMAT)
                .map(StoredText::text);
        Verdict verdict;
        try {
            Optional<String> unusable = text.isPresent() ? Optional.empty() : tesseract.problem();
            if (unusable.isPresent()) {
                return note(text, Verdict.refused(unusable.get()));
            }
            if (text.isEmpty()) {
                List<Film> films = job.load(record).films();
                if (films.stream().mapToInt(film -> film.images().size()).sum() > MOST_IMAGES) {
                    return note(text, Verdict.refused("the job has more than " + MOST_IMAGES + " images"));
                }
                text = Optional.of(FilmText.read(films, tesseract));
            }
            try (PacsAndOrders directory = service.openDirectory()) {
                verdict = new PatientMatcher(directory).match(text.get());
            }
        } catch (Tesseract.OcrException | PacsException passing) {
            verdict = new Verdict(Optional.empty(), String.valueOf(passing.getMessage()), true);
        } catch (BadInputException unreadable) {
            if (!Files.exists(job.path())) {
                throw unreadable;
            }
            verdict = Verdict.refused("the job's files cannot be used (" + unreadable.code() + ")");
        }
        return note(text, verdict);
    }

    private boolean note(Optional<FilmText> text, Verdict verdict) throws IOException {
        // A job that was released meanwhile must not find its lock taken.
        if (tesseract.isStopped() || service.jobs().folder(job.id()).state() == JobState.QUEUED) {
            return true;
        }
        service.change(job.id(), (current, before) -> {
            if (wants(before)) {
                write(current, before.details(), text, agreeing(verdict, before.details()));
            }
        });
        return verdict.mayChange();
    }

    private void write(JobFolder current, JobDetails before, Optional<FilmText> text, Verdict verdict)
            throws IOException {
        String words = text.map(FilmText::words).orElse("");
        Optional<Entry> study = verdict.study();
        if (study.isEmpty()
                && verdict.reason().equals(before.identity().note())
                && words.equals(before.identity().words())) {
            return;
        }
        if (text.isPresent()) {
            current.disk().replace(current.path().resolve(TEXT), Json.text(new StoredText(FORMAT, text.get())));
        }
        service.write(
                current,
                IdentityRecord.of(
                        study.map(Entry::patient).orElse(Patient.NOBODY),
                        study.map(Entry::accession).orElse(""),
                        new Identification(
                                study.isPresent() ? Identification.FILM : "",
                                "",
                                service.store().now(),
                                verdict.reason(),
                                words)));
        if (study.isPresent()) {
            service.store()
                    .audit()
                    .record(AuditEvent.of(Actor.gateway("ocr"), "identify", current.receipt())
                            .printer("")
                            .detail("read from the film"));
        }
    }

    /** The job may have come with a name or an accession, though with no ID. */
    private static Verdict agreeing(Verdict verdict, JobDetails given) {
        NamedPatient named = new NamedPatient(new Patient("", given.issuer(), given.patientName(), given.birthDate()));
        boolean differs = verdict.study()
                .filter(study -> named.differsFrom(study.patient(), false)
                        || JobSubject.split(given.patientName()).size() > 1
                        || !given.accession().isEmpty() && !given.accession().equals(study.accession()))
                .isPresent();
        return differs
                ? Verdict.refused("what was read differs from the name or accession that the job came with")
                : verdict;
    }
}
