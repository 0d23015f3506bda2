package io.filmgate.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.config.Settings;
import io.filmgate.identify.DrawnFilms.Kind;
import io.filmgate.testing.Dcmtk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A few cases of the benchmark's trial, and how Tesseract is run. */
class FilmReadingTest {
    @TempDir
    Path folder;

    private Tesseract standIn(String script, String timeLimit) throws IOException {
        Path file = Files.writeString(folder.resolve("ocr"), "#!/bin/sh\n" + script);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
        return new Tesseract(Settings.read(
                folder.resolve("none"), List.of("filmgate.ocr.command=" + file, "filmgate.ocr.timeout=" + timeLimit)));
    }

    @ParameterizedTest
    @EnumSource(names = {"ONE_IMAGE", "NEIGHBOURS_NUMBERS", "SECOND_ILLEGIBLE"})
    void aDrawnFilmGetsItsOwnPatientOrNone(Kind kind) throws IOException {
        Dcmtk.require("tesseract");
        DrawnFilms.Job job = new DrawnFilms(4, folder).draw(kind, 384);

        FilmText text = FilmText.read(job.films(), new Tesseract(Settings.defaults()));

        assertThat(text.words()).contains("Hospital");
        assertThat(new PatientMatcher(DrawnFilms.hospital()).match(text).study())
                .isEqualTo(job.owner());
    }

    @Test
    void aProcessThatHangsIsKilledEvenWhileItIsBeingFed() throws IOException {
        Tesseract hanging = standIn("exec sleep 600", "100ms");

        assertThatThrownBy(() -> hanging.read(out -> out.write(new byte[1 << 20])))
                .hasMessage("Tesseract took longer than filmgate.ocr.timeout");
    }

    @Test
    void itRunsOnOneThreadAtALowPriority() throws IOException {
        Tesseract telling = standIn(
                "printf '5\\t0\\t0\\t0\\t0\\t0\\t0\\t0\\t0\\t0\\t90\\t%s\\n' \"$OMP_THREAD_LIMIT\" \"$(nice)\" \"$(cat)\"",
                "1m");

        List<Tesseract.Word> words = telling.read(out -> out.write('P'));

        assertThat(words.get(0).text()).isEqualTo("1");
        assertThat(Integer.parseInt(words.get(1).text())).isGreaterThanOrEqualTo(10);
        assertThat(words.get(2).text()).isEqualTo("P");
    }

    @Test
    void aMissingProgramOrLanguageIsNamed() throws IOException {
        Tesseract german = standIn("echo deu", "1m");
        assertThat(german.problem()).hasValue("Tesseract lacks a language of filmgate.ocr.languages = eng");

        Files.delete(folder.resolve("ocr"));
        assertThat(german.problem()).hasValue("Tesseract is not installed");
    }
}
