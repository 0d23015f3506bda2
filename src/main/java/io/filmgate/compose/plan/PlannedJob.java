package io.filmgate.compose.plan;

import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import io.filmgate.options.OptionTable;
import io.filmgate.text.ProblemCode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A job with its plan.
 *
 * @param films empty if the plan has not been drawn, as when it has too many sheets
 * @param warnings of its source, its planning and any drawing
 */
public record PlannedJob(
        JobSpec spec, JobContent content, FilmPlan plan, Optional<PrintJob> films, List<String> warnings) {
    /** For films that are drawn already, whether or not that printer is still there. */
    public static PlannedJob of(JobSpec spec, PrintJob films, String printer) {
        return new PlannedJob(
                spec,
                new JobContent.Drawn(films, printer),
                FilmPlan.of(films, printer),
                Optional.of(films),
                films.warnings());
    }

    /** Its spec, with what the plan has shown: whose images they are, and whether any had to be laid out. */
    public JobSpec described() {
        Stream<String> accessions = films.stream()
                .flatMap(job -> job.films().stream())
                .flatMap(film -> film.images().stream())
                .map(box -> box.image().file())
                .map(file -> file.data().text(Tag.ACCESSION_NUMBER, file.characterSet()));

        // Films that are drawn already were judged when their job came.
        JobSpec judged = content instanceof JobContent.Drawn ? spec : judged(spec, plan);
        // The plan is not kept once it is drawn, and these options are needed after that.
        return judged.with(spec.options().then(plan.options().only(OptionTable.ARCHIVE::equals)))
                .with(
                        plan.films().stream().allMatch(FilmPlan.Sheet::laidOut) ? JobSpec.Kind.FILMS : spec.kind(),
                        spec.subject()
                                .withPatients(plan.patients())
                                .addAccessions(accessions)
                                .identifiedBy(plan.options().then(spec.options())));
    }

    /** With a hold if a film shows several patients, or another than the options name. */
    public static JobSpec judged(JobSpec spec, FilmPlan plan) {
        if (spec.isHeldAs(ProblemCode.PATIENT_MISMATCH)) {
            return spec;
        }
        JobSpec held = plan.mixedPatients()
                .filter(cause -> !spec.isHeldAs(ProblemCode.MIXED_PATIENTS))
                .map(cause -> spec.heldAs(ProblemCode.MIXED_PATIENTS, cause))
                .orElse(spec);
        return NamedPatient.of(plan.options().then(spec.options()))
                .mismatch(plan.patients(), false)
                .map(cause -> held.heldAs(ProblemCode.PATIENT_MISMATCH, cause))
                .orElse(held);
    }

    /** Whether {@code release on} is in force. The spec counts too, since a plan of drawn films has only their session's options. */
    public boolean needsRelease() {
        return spec.destination()
                .options()
                .then(plan.options())
                .then(spec.options())
                .get(OptionTable.RELEASE)
                .orElse(false);
    }

    public PlannedJob with(FilmPlan other) {
        return new PlannedJob(spec, content, other, films, warnings);
    }
}
