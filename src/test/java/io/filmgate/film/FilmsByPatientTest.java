package io.filmgate.film;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilmsByPatientTest {
    /** Each word is a film, and each letter a patient on it. */
    @ParameterizedTest
    @CsvSource({
        "a a -, 1.1 1.2 1.3",
        "- -, 1.1 1.2",
        "a b a, 1.1 2.1 1.2",
        "- a b -, 1.1 2.1 3.1 1.2",
        "a ab ba b, 1.1 2.1 2.2 3.1",
        "ab -, 1.1 2.1"
    })
    void givesEachFilmItsSetAndPlace(String films, String wanted) {
        List<String> words = List.of(films.split(" "));
        FilmsByPatient patients = FilmsByPatient.of(
                words,
                word -> word.chars()
                        .filter(Character::isLetter)
                        .mapToObj(letter -> new Patient(Character.toString(letter), "", "Same^Name", ""))
                        .toList());

        assertThat(IntStream.rangeClosed(1, words.size())
                        .mapToObj(film -> patients.setOf(film) + "." + patients.placeOf(film)))
                .containsExactly(wanted.split(" "));
    }
}
