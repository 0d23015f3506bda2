package io.filmgate.printer;

import io.filmgate.dicom.Tag;
import io.filmgate.film.Annotation;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Requests for this package's tests. */
final class Jobs {
    static final String LABEL = "Private label";
    static final int[] RAMP = IntStream.range(0, 4096).toArray();

    /** Writes down what it is told. */
    static class Journal implements FilmJournal {
        final List<String> marks = new ArrayList<>();
        int accepted;

        @Override
        public int filmsAccepted() {
            return accepted;
        }

        @Override
        public void sending(int films) throws IOException {
            marks.add("sending " + films);
        }

        @Override
        public void accepted(int films) throws IOException {
            accepted = films;
            marks.add("accepted " + films);
        }

        @Override
        public void confirmed(int films) {
            accepted = films;
            marks.add("confirmed " + films);
        }

        @Override
        public void refused() {
            marks.add("refused");
        }
    }

    private Jobs() {}

    /** For a printer with every class, unless the keys say otherwise. */
    static PrintRequest request(ScriptedPrinter printer, List<Film> films, String... keys) throws IOException {
        List<String> all = new ArrayList<>(List.of(keys));
        all.addAll(List.of("SupportsPresentationLUT = true", "Annotation = 1\\LABEL"));
        PrintJob job = PrintJob.of(PrintAttributes.NONE.with(Tag.FILM_SESSION_LABEL, LABEL), films);
        return PrintRequestFactory.uncorrected(job, Films.printer(printer.port(), all.toArray(String[]::new)));
    }

    static PrintOutcome print(ScriptedPrinter printer, Film film, String... keys) throws IOException {
        return PrintClient.print(request(printer, List.of(film), keys), FilmJournal.NONE);
    }

    static Film annotated(Film film, String text) {
        return new Film(
                film.format(),
                film.attributes().with(Tag.ANNOTATION_DISPLAY_FORMAT_ID, "LABEL"),
                film.images(),
                List.of(new Annotation(1, text)),
                film.characterSet());
    }

    static Film withBoxes(Film film, UnaryOperator<ImageBox> change) {
        List<ImageBox> boxes = film.images().stream().map(change).toList();
        return new Film(film.format(), film.attributes(), boxes, film.annotations(), film.characterSet());
    }

    static Film withLut(Film film, PresentationLut lut) {
        return withBoxes(film, box -> new ImageBox(box.position(), box.image(), box.attributes(), Optional.of(lut)));
    }

    static Film withBoxAttribute(Film film, Tag tag, String value) {
        return withBoxes(
                film,
                box -> new ImageBox(
                        box.position(), box.image(), box.attributes().with(tag, value), box.lut()));
    }
}
