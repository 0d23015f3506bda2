package io.filmgate.identify;

import io.filmgate.film.Annotation;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is written on a job's films. Blank images are left out.
 *
 * @param annotations the lines that the printer sets, which need no reading
 */
public record FilmText(List<Image> images, List<String> annotations) {
    private static final int LONGEST_SEARCH_TEXT = 2000;

    /** {@code film} and {@code position} count from 1. */
    public record Image(int film, int position, List<Reading> readings) {
        private Stream<String> agreedNumbers() {
            List<String> all = readings.stream()
                    .flatMap(reading -> Identifiers.candidates(reading.text()).distinct())
                    .toList();
            return all.stream().filter(number -> 2 * Collections.frequency(all, number) > readings.size());
        }

        String place() {
            return "image " + position + " of film " + film;
        }
    }

    /** @param doubtful the words that Tesseract was not sure of, where another patient's text would stand */
    public record Reading(String text, List<String> doubtful) {}

    public static FilmText read(List<Film> films, Tesseract tesseract) throws IOException {
        List<Image> images = new ArrayList<>();
        for (int film = 1; film <= films.size(); film++) {
            for (ImageBox box : films.get(film - 1).images()) {
                int number = film;
                ImageTextReader.read(box, tesseract)
                        .ifPresent(readings -> images.add(new Image(number, box.position(), readings)));
            }
        }
        return new FilmText(
                images,
                films.stream()
                        .flatMap(film -> film.annotations().stream())
                        .map(Annotation::text)
                        .distinct()
                        .toList());
    }

    /** Each reading, and each annotation. */
    Stream<String> texts() {
        return Stream.concat(
                annotations.stream(),
                images.stream().flatMap(image -> image.readings().stream()).map(Reading::text));
    }

    /** The possible IDs and accessions that most readings of an image agree on, and those of the annotations. */
    List<String> agreedNumbers() {
        return Stream.concat(
                        annotations.stream().flatMap(Identifiers::candidates),
                        images.stream().flatMap(Image::agreedNumbers))
                .distinct()
                .toList();
    }

    /** Each word once, for searches. */
    String words() {
        String all = texts().flatMap(text -> Stream.of(text.split("[\\s\\p{Cc}]+")))
                .filter(word -> word.chars().filter(Character::isLetterOrDigit).count() > 1)
                .distinct()
                .collect(Collectors.joining(" "));
        return all.length() <= LONGEST_SEARCH_TEXT
                ? all
                : all.substring(0, Math.max(0, all.lastIndexOf(' ', LONGEST_SEARCH_TEXT)));
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "FilmText";
    }
}
