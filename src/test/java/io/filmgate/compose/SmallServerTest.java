package io.filmgate.compose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.cli.Main;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.testing.Films;
import io.filmgate.testing.JavaProcess;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** In a JVM of its own, with a small heap, no fonts and no native decoders. */
class SmallServerTest extends ComposeFixture {
    private String preview(Path... files) throws IOException, InterruptedException {
        return filmgate(Stream.concat(Stream.of("print", "--home", folder, "--preview", "out.png"), Stream.of(files))
                .toArray());
    }

    private String filmgate(Object... arguments) throws IOException, InterruptedException {
        Files.writeString(
                Files.createDirectories(folder.resolve("etc")).resolve("printers.cfg"), Films.section("LAB", 104));

        List<String> options =
                List.of("-Xmx64m", "-Dsun.awt.fontconfig=" + folder.resolve("none"), "-Duser.home=" + folder);
        ProcessBuilder builder = JavaProcess.of(options, Main.class, arguments)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        int classPath = builder.command().indexOf("-cp") + 1;
        builder.command()
                .set(
                        classPath,
                        Stream.of(builder.command().get(classPath).split(File.pathSeparator))
                                .filter(jar -> !jar.matches(".*ffmpeg-[^/]*-(linux|macosx|windows)-[^/]*"))
                                .collect(Collectors.joining(File.pathSeparator)));
        builder.environment()
                .put(
                        "FONTCONFIG_FILE",
                        Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>")
                                .toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return process.waitFor() + ": " + output.strip();
    }

    @Test
    void anImageLargerThanTheHeapIsCaptionedAndAPdfIsLetteredInSilence() throws Exception {
        int side = 6000;
        Path large = Files.write(
                folder.resolve("large"),
                DicomFile.encode(Images.header(side, side, 16, 12)
                        .put(Tag.PIXEL_DATA, new Value.Bulk(Vr.OW, 0, 2L * side * side))));
        try (RandomAccessFile grown = new RandomAccessFile(large.toFile(), "rw")) {
            grown.setLength(grown.length() + 2L * side * side);
        }
        Path pdf = Files.write(folder.resolve("report"), PdfTest.text("NoSuchFont", "Report"));
        assertThat(preview(large, pdf).lines()).containsExactly("0: out-1.png", "out-2.png");
        assertThat(folder.resolve(".pdfbox.cache")).doesNotExist();
    }

    @Test
    void aPdfThatUnpacksPastTheLimitIsRefused() throws Exception {
        assertThat(preview(Files.write(folder.resolve("report"), Pictures.pdf(" ".repeat(40 << 20)))))
                .startsWith("1: ")
                .contains("report: a part of it unpacks past the limit");
    }

    @Test
    void withoutNativeDecodersTheRefusalAndDoctorSayWhatToDo() throws Exception {
        assertThat(preview(Images.writeJpeg2000(folder.resolve("coded"))))
                .startsWith("1: ")
                .contains("coded: its JPEG 2000 data needs the native decoders", "install the archive for");
        assertThat(filmgate("doctor", "--home", folder)).contains("decoders", "install the archive for");
    }

    @Test
    void losslessJpegNeedsNoNativeDecoder() throws Exception {
        byte[] stream = LosslessJpegWriter.encode(Images.noise(12, 4096), 4, 1, 12, 1, 0);
        assertThat(preview(Images.writeCoded(folder.resolve("coded"), "4.70", Images.header(4, 3, 16, 12), stream)))
                .isEqualTo("0: out.png");
    }
}
