package io.filmgate.film;

import io.filmgate.config.PrinterProfile;
import io.filmgate.config.Section;
import io.filmgate.dicom.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The films of one association, with the session's options and what is worth telling about them. */
public record PrintJob(PrintAttributes session, List<Film> films, Purpose purpose, List<String> warnings) {
    /** Decides whether the printer's correction applies. */
    public enum Purpose {
        /** Corrected if the printer is set to be. */
        ORDINARY,
        /** Measures the bare printer, so it is never corrected. */
        CALIBRATION_WEDGE,
        /** Measures the correction. */
        VERIFICATION_WEDGE,
        /** Corrected like an ordinary job, but it is a test of the printer whose name it bears. */
        TEST_PATTERN;

        public boolean isWedge() {
            return this == CALIBRATION_WEDGE || this == VERIFICATION_WEDGE;
        }
    }

    public static PrintJob of(PrintAttributes session, List<Film> films) {
        return new PrintJob(session, List.of(), Purpose.ORDINARY, List.of()).with(films);
    }

    public PrintJob withWarning(String warning) {
        List<String> more = new ArrayList<>(warnings);
        more.add(warning);
        return new PrintJob(session, films, purpose, List.copyOf(more));
    }

    /** With those films, and a warning if one of them mixes patients. */
    public PrintJob with(List<Film> others) {
        return new PrintJob(
                session,
                List.copyOf(others),
                purpose,
                others.stream().anyMatch(Film::mixesPatients)
                        ? List.of("the film mixes images of different patients; check it before handing it out")
                        : List.of());
    }

    /** With only the films that are wanted, counted from 1. */
    public PrintJob only(IntPredicate wanted) {
        return with(IntStream.rangeClosed(1, films.size())
                .filter(wanted)
                .mapToObj(number -> films.get(number - 1))
                .toList());
    }

    /** Fills in the printer's medium, film size and configuration where the job names none. A job that came by DICOM Print gets none. */
    public PrintJob withDefaultsOf(PrinterProfile printer) {
        if (!films.isEmpty()
                && films.stream().allMatch(film -> film.attributes().asSent())) {
            return this;
        }
        Section keys = printer.section();
        List<Film> filled = films.stream()
                .map(film -> film.with(film.attributes()
                        .withDefault(
                                Tag.FILM_SIZE_ID, keys.word("DefaultFilmSize").map(PrintJob::upper))
                        .withDefault(Tag.CONFIGURATION_INFORMATION, keys.text("DefaultConfiguration"))))
                .toList();
        PrintAttributes medium =
                session.withDefault(Tag.MEDIUM_TYPE, keys.word("DefaultMedium").map(PrintJob::upper));
        return new PrintJob(medium, filled, purpose, warnings);
    }

    private static String upper(String code) {
        return code.toUpperCase(Locale.ROOT);
    }
}
