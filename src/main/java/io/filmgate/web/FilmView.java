package io.filmgate.web;

import io.filmgate.film.Film;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintJob;
import java.util.List;
import java.util.stream.IntStream;

/** A film as the API lists it. A job's films can be of different patients. */
record FilmView(int number, int images, List<PatientView> patients) {
    record PatientView(String patientName, String patientId) {}

    static List<FilmView> of(PrintJob job) {
        return IntStream.range(0, job.films().size())
                .mapToObj(at -> of(at + 1, job.films().get(at)))
                .toList();
    }

    private static FilmView of(int number, Film film) {
        return new FilmView(
                number,
                film.images().size(),
                film.images().stream()
                        .map(box -> box.image().patient())
                        .filter(patient -> !patient.equals(Patient.NOBODY))
                        .map(patient -> new PatientView(patient.name(), patient.id()))
                        .distinct()
                        .toList());
    }
}
