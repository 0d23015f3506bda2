package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.config.Home;
import io.filmgate.dicom.DataSetWriter;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.film.Film;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.options.JobOptions;
import io.filmgate.preview.FilmPreviewRenderer;
import io.filmgate.support.FileStamp;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code mvn test -Dtest=SamplesTest -Dfilmgate.rewrite} makes the samples and the README's film again. */
class SamplesTest {
    private static final Path SAMPLES = Path.of("data/samples");
    private static final Path PRINT = SAMPLES.resolve("print");
    private static final Path PDF = SAMPLES.resolve("pdf/sample.pdf");

    @BeforeAll
    static void rewriteIfAsked(@TempDir Path work, @TempDir Path slices) throws IOException {
        if (Boolean.getBoolean("filmgate.rewrite")) {
            SampleFiles.write(SAMPLES);
            Files.write(PDF, SamplePdf.bytes());
            try (OutputStream png = Files.newOutputStream(
                    Files.createDirectories(Path.of("docs/images")).resolve("film.png"))) {
                Home shipped = Home.read(Path.of("."), List.of());
                PrintJob study = ComposeFixture.draw(
                        shipped,
                        JobSpec.of(JobSpec.Kind.FILE, "study", shipped.config().destination(""))
                                .with(JobOptions.parse("crop auto\nlayout 3 4\norientation portrait")),
                        new Input(SampleFiles.studyWithScout(slices), "study"),
                        work);
                FilmPreviewRenderer.write(Films.onLightBox(study.films().get(0)), 1400, png);
            }
        }
    }

    @Test
    void committedFilesAreWhatTheCodeMakes(@TempDir Path fresh) throws IOException {
        assertThat(PDF).hasBinaryContent(SamplePdf.bytes());
        SampleFiles.write(fresh);
        assertThat(names(SAMPLES)).isEqualTo(names(fresh));
        for (String name : names(fresh)) {
            DicomFile kept = DicomFile.read(SAMPLES.resolve(name), name);
            DicomFile made = DicomFile.read(fresh.resolve(name), name);
            assertThat(Files.size(kept.path())).as(name).isLessThan(200_000);
            assertThat(DataSetWriter.encode(kept.data(), TransferSyntax.EXPLICIT_LITTLE))
                    .as(name)
                    .isEqualTo(DataSetWriter.encode(made.data(), TransferSyntax.EXPLICIT_LITTLE));
            if (kept.data().value(Tag.PIXEL_DATA).isPresent()) {
                // Another JDK may smooth the lettering's edges a little differently.
                assertThat(meanDifference(pixels(kept), pixels(made))).as(name).isLessThan(1);
            }
        }
    }

    @Test
    void everyJobFindsItsImages() throws IOException {
        assertThat(film("pattern.dcm").images()).hasSize(1);
        Film series = film("phantom.dcm");
        assertThat(series.images()).hasSize(12).allMatch(box -> box.lut().isPresent());
        assertThat(series.annotations()).hasSize(1);
        assertThat(series.mixesPatients()).isFalse();
    }

    @Test
    void dcmtkReadsThemWithoutComplaint() throws Exception {
        for (String name : names(SAMPLES)) {
            assertThat(Dcmtk.run(SAMPLES, "dcmdump", name))
                    .contains("SOPInstanceUID")
                    .doesNotContain("W: ", "E: ");
        }
    }

    private static Film film(String name) throws IOException {
        Map<ObjectId, HardcopyImage> images = new HashMap<>();
        for (String other : names(PRINT)) {
            if (other.startsWith(name.replace(".dcm", "-image"))) {
                HardcopyImage image = HardcopyImage.read(PRINT.resolve(other), other);
                images.put(image.id(), image);
            }
        }
        return StoredPrint.read(PRINT.resolve(name), name).film(id -> Optional.ofNullable(images.get(id)));
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".dcm"))
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    private static CharBuffer pixels(DicomFile file) throws IOException {
        HardcopyImage image = HardcopyImage.of(file, file.data(), FileStamp.of(file.path()));
        try (InputStream in = file.open(image.pixels().offset())) {
            return ByteBuffer.wrap(in.readNBytes((int) image.pixels().length()))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asCharBuffer();
        }
    }

    private static double meanDifference(CharBuffer one, CharBuffer other) {
        return IntStream.range(0, one.length())
                .map(at -> Math.abs(one.get(at) - other.get(at)))
                .average()
                .orElseThrow();
    }
}
