package io.filmgate.web;

import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.film.FilmsByPatient;
import java.util.List;
import java.util.stream.IntStream;

/** A job's plan as the API gives it. */
record PlanView(
        String printer,
        List<FilmView> films,
        int copies,
        int sheets,
        boolean needsApproval,
        String filmSize,
        String medium,
        List<String> warnings) {
    /** A job's films can be of different patients. {@code patientNumber} says which of the job's PDFs has this one. */
    record FilmView(int number, int patientNumber, int images, List<PatientView> patients) {}

    record PatientView(String patientName, String patientId) {}

    static PlanView of(PlannedJob job, boolean needsApproval) {
        FilmPlan plan = job.plan();
        return new PlanView(
                plan.printer(),
                films(plan.films()),
                plan.copies(),
                plan.sheets(),
                needsApproval,
                plan.filmSizes(),
                plan.medium(),
                job.warnings());
    }

    static List<FilmView> films(List<FilmPlan.Sheet> sheets) {
        FilmsByPatient patients = FilmsByPatient.of(sheets, FilmPlan.Sheet::patients);
        return IntStream.range(0, sheets.size())
                .mapToObj(at -> new FilmView(
                        at + 1,
                        patients.setOf(at + 1),
                        sheets.get(at).boxes().size(),
                        sheets.get(at).patients().stream()
                                .map(patient -> new PatientView(patient.name(), patient.id()))
                                .distinct()
                                .toList()))
                .toList();
    }
}
