package io.filmgate.archive;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.Patient;
import io.filmgate.film.SourceStudy;
import io.filmgate.options.OptionTable;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsStudy;
import io.filmgate.pacs.StudyQuery;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides which study each of a job's films belongs in. It never guesses: a film in the wrong record is worse than none. */
final class StudyFinder {
    /** Why a film cannot be archived, in words that name no patient. */
    static final class NoStudyException extends Exception {
        private static final long serialVersionUID = 1;

        NoStudyException(String reason) {
            super(reason, null, false, false);
        }
    }

    private final PacsClient pacs;
    private final JobSpec job;
    private final boolean someFilmHasStudy;
    private final Map<StudyQuery, List<PacsStudy>> answers = new HashMap<>();

    StudyFinder(PacsClient pacs, JobSpec job, List<Film> films) {
        this.pacs = pacs;
        this.job = job;
        this.someFilmHasStudy =
                films.stream().anyMatch(film -> firstWithStudy(film).isPresent());
    }

    ArchiveTarget targetOf(Film film) throws IOException, NoStudyException {
        if (film.mixesPatients()) {
            throw new NoStudyException("it shows several patients");
        }
        Optional<ImageBox> shown = firstWithStudy(film);
        return shown.isPresent() ? ofImage(shown.get()) : ofAccession(film);
    }

    /** A study that the PACS does not have yet is started there. */
    private ArchiveTarget ofImage(ImageBox box) throws IOException, NoStudyException {
        Patient patient = box.image().patient();
        SourceStudy study = box.image().origin().study();
        List<PacsStudy> known = find(StudyQuery.byStudyUid(study.uid()));
        if (known.isEmpty()) {
            if (patient.equals(Patient.NOBODY)) {
                throw new NoStudyException("its images name no patient");
            }
            return new ArchiveTarget(patient, study);
        }
        PacsStudy same = known.stream()
                .filter(other -> !new NamedPatient(patient).differsFrom(other.patient(), true)
                        && patient.id().isEmpty() == other.patientId().isEmpty())
                .findFirst()
                .orElseThrow(() -> new NoStudyException("the PACS has its study under another patient"));
        // A modality that prints may give no more than the ID.
        return new ArchiveTarget(patient.name().isEmpty() ? same.patient() : patient, study.orElse(same.attributes()));
    }

    /** An accession alone is not enough, since one wrong digit would name somebody else's study. */
    private ArchiveTarget ofAccession(Film film) throws IOException, NoStudyException {
        // The job's subject also lists what its images say, which proves nothing about a PDF that came beside them.
        List<String> accessions = someFilmHasStudy
                ? job.options().get(OptionTable.ACCESSION).stream().toList()
                : JobSubject.split(job.subject().accession());
        List<String> ids = someFilmHasStudy
                ? job.options().get(OptionTable.PATIENT_ID).stream().toList()
                : JobSubject.split(job.subject().patientId());
        if (accessions.size() != 1 || ids.size() != 1) {
            throw new NoStudyException("its study is not known; give the job accession and patientid");
        }
        List<PacsStudy> studies = find(StudyQuery.byAccession(accessions.get(0)));
        if (studies.isEmpty()) {
            throw new NoStudyException("the PACS has no study with its accession");
        }
        String issuer = someFilmHasStudy
                ? job.options().get(OptionTable.ISSUER).orElse("")
                : job.subject().issuer();
        NamedPatient named = new NamedPatient(new Patient(ids.get(0), issuer, "", ""));
        List<Patient> filed = studies.stream().map(PacsStudy::patient).toList();
        if (Patient.named(filed.stream()).size() > 1
                || named.mismatch(filed, true).isPresent()
                || new NamedPatient(filed.get(0))
                        .mismatch(film.patients(), false)
                        .isPresent()) {
            throw new NoStudyException("the PACS has its accession under another patient");
        }
        PacsStudy oldest = studies.get(studies.size() - 1);
        return new ArchiveTarget(oldest.patient(), oldest.attributes());
    }

    private List<PacsStudy> find(StudyQuery query) throws IOException {
        List<PacsStudy> found = answers.get(query);
        if (found == null) {
            found = pacs.findStudies(query);
            answers.put(query, found);
        }
        return found;
    }

    private static Optional<ImageBox> firstWithStudy(Film film) {
        return film.images().stream()
                .filter(box -> Uid.isPlausible(box.image().origin().study().uid()))
                .findFirst();
    }
}
