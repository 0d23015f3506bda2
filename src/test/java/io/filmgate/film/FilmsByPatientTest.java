package io.filmgate.film;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** Each patient is ID/issuer/name/birth date. */
    @ParameterizedTest
    @CsvSource({
        "1//Doe^Jo/; 1//DOE^JO^^/;  1 //doe ^ jo=/, 1",
        "1//Doe^Jo^^=山田/; 1//Doe^Jo=山田^/, 1",
        "1/A/Doe/19700101; 1//Doe/, 1",
        "1/A/Doe/; 1/B/Doe/, 2",
        "1/A/Doe/; 1/B/Doe/; 1//Doe/, 3",
        "1//Doe/19700101; 1//Doe/19700102, 2",
        "1//Doe/; 2//Doe/, 2",
        "1//Doe^Jo/; 1//Doe^^Jo/, 2",
        "//Doe/19700101; //Doe/, 2"
    })
    void tellsSpellingsFromPeople(String typed, int people) {
        List<Patient> patients = Stream.of(typed.split("; "))
                .map(one -> one.split("/", -1))
                .map(values -> new Patient(values[0], values[1], values[2], values[3]))
                .toList();

        assertThat(Patient.named(patients.stream())).hasSize(people);
        assertThat(FilmsByPatient.of(patients, List::of).sets()).isEqualTo(people);
    }
}
