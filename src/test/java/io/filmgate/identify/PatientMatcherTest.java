package io.filmgate.identify;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.film.Patient;
import io.filmgate.identify.StudyDirectory.Entry;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The decision alone, on text as Tesseract might give it. A slash between spaces starts another image. */
class PatientMatcherTest {
    private static final PatientMatcher MATCHER = new PatientMatcher(new DrawnFilms.Hospital(List.of(
            study("4810223", "A500223", "Doe^Jane"),
            study("4810228", "A500228", "Roe^Mark"),
            study("4810223", "A611900", "Doe^Jane"),
            study("77001", "B90417", "Wu^Li"),
            study("3100", "C4000", "Poe^Ann"),
            study("3977", "C4000", "Loe^Ben"))));

    private static Entry study(String id, String accession, String name) {
        return new Entry(new Patient(id, "", name, "19700412"), accession, "20261203", "101500");
    }

    private static String outcome(String images) throws IOException {
        PatientMatcher.Verdict verdict = MATCHER.match(new FilmText(
                Stream.of(images.split(" / "))
                        .map(text -> new FilmText.Image(1, 1, List.of(new FilmText.Reading(text, List.of()))))
                        .toList(),
                List.of()));
        return verdict.study().map(Entry::accession).orElse(verdict.reason());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DOE^JANE ID:4810223 Acc#A500223. 120 kV                      | A500223
            Doe, Jane 4810223 A500223 / Doe, Jane 4810223 Im 2           | A500223
            WUALI ID 77001 B90417                                        | B90417
            ID 77001 Acc B90417                                          | B90417
            Doe Jane 4810223 A500223 Doe Jane 4810223 4500223            | A500223
            Doe Jane 4810223 A500223 Doe Jane 4810227 A500227            | not show the patient clearly
            Doe Jane ID 4810223                                          | no patient ID and accession
            Doe Jane ID 4810223 A500228                                  | no study or order
            Doe Jane ID 481O223 A500223                                  | no study or order
            Doe, Jane ID 4810228 A500228                                 | not that of the study's patient
            ID 4810228 A500228                                           | almost the same
            Poe Ann 3100 C4000                                           | more than one patient
            Doe Jane 4810223 A500223 77001                               | more than one patient
            Doe Jane 4810223 A500223 / Roe Mark 4810228 A500228          | more than one patient
            Doe Jane 4810223 A500223 A611900                             | several studies
            Doe Jane 4810223 A500223 Moe Tim 5922871                     | another number like
            Doe Jane ID 4810223 A500223 Moe Tim ID ???                   | ID that could not be read
            Doe Jane 4810223 A500223 / Im 2                              | not show the patient clearly
            Doe Jane 4810223 A500223 / Moe Tim 4810223                   | not show the patient clearly
            Doe Jane 4810223 A500223 Moe Tim 4810223                     | not show the patient clearly
            Doe Jane 4810223 A500223 Moe Tim 4810223 A500223             | not show the patient clearly
            """)
    void namesAStudyOrSaysWhyNot(String images, String expected) throws IOException {
        assertThat(outcome(images)).contains(expected);
    }

    @Test
    void noMisreadDigitsGiveAnotherPatient() throws IOException {
        Random random = new Random(31);
        for (int trial = 0; trial < 300; trial++) {
            String text = (random.nextBoolean() ? "Doe Jane" : "") + " 4810223 A500223";
            String misread = text.replace((char) ('0' + random.nextInt(5)), (char) ('0' + random.nextInt(10)));
            assertThat(outcome(misread)).as(misread).isNotEqualTo("A500228");
        }
    }
}
