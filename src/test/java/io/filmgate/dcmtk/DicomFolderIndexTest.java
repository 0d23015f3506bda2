package io.filmgate.dcmtk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.filmgate.film.ObjectId;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.testing.Films;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DicomFolderIndexTest {
    @TempDir
    Path folder;

    @Test
    void aFileReplacedByAnotherImageIsNotMistakenForIt() throws IOException {
        HardcopyImage wanted = Films.ramp(folder);
        HardcopyImage other = Films.ramp(folder);
        DicomFolderIndex database = new DicomFolderIndex(folder);
        assertThat(database.find(wanted.id())).isPresent();
        Files.move(other.file().path(), wanted.file().path(), StandardCopyOption.REPLACE_EXISTING);
        assertThat(database.find(wanted.id())).isEmpty();
        assertThat(database.find(other.id()).orElseThrow().file().path())
                .isEqualTo(wanted.file().path());
    }

    @Test
    void allThreeUidsMustAgree() throws IOException {
        ObjectId id = Films.ramp(folder).id();
        assertThat(new DicomFolderIndex(folder).find(new ObjectId("9.9", id.series(), id.instance())))
                .isEmpty();
    }

    @Test
    void halfAnImageIsRefused() throws IOException {
        HardcopyImage image = Films.ramp(folder);
        Files.write(
                image.file().path(),
                Arrays.copyOf(Files.readAllBytes(image.file().path()), 4000));
        assertThatThrownBy(() -> new DicomFolderIndex(folder).find(image.id()))
                .isInstanceOf(IncompleteInputException.class);
    }

    @Test
    void aLostFolderIsNoFaultOfTheJob() {
        assertThatThrownBy(() -> new DicomFolderIndex(folder.resolve("gone")).find(Films.newId()))
                .isInstanceOf(IOException.class)
                .isNotInstanceOf(BadInputException.class);
    }
}
