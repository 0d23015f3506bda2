package io.filmgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.compose.Images;
import io.filmgate.dicom.Tag;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.JavaProcess;
import io.filmgate.testing.Pdfs;
import io.filmgate.testing.Run;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrintCommandTest {
    @TempDir
    Path folder;

    private TestHome home;
    private Path frames;

    @BeforeEach
    void setUp() throws IOException {
        home = new TestHome(folder.resolve("home"), "Caption = false");
        frames = Images.write(
                folder.resolve("frames"),
                Images.grey(2, 1, IntStream.range(0, 20).toArray()));
    }

    @AfterEach
    void tearDown() throws IOException {
        home.close();
    }

    private Run print(Object... arguments) {
        return Run.of(
                new PrintCommand(),
                Stream.concat(Stream.of("--home", home.root), Stream.of(arguments))
                        .toArray());
    }

    @Test
    void aTerminalGetsOneLineThatUpdatesAndAFileGetsAFewPlainOnes() throws Exception {
        Path cine = Images.write(folder.resolve("cine"), Images.grey(2, 1, new int[80]));
        String command =
                JavaProcess.of(List.of(), Main.class, "print", cine, "--home", home.root, "--layout", 4, 5)
                        .command()
                        .stream()
                        .map(word -> "'" + word + "'")
                        .collect(Collectors.joining(" "));

        String screen = onATerminal(command);
        assertThat(screen.split("\r\n", -1)[0])
                .contains("\r[##########----------] composed image 20 of 40\r", "composed image 40 of 40")
                .matches("(?s).*\r {46}\rqueued job \\S+ for LAB");

        Path log = folder.resolve("log");
        assertThat(onATerminal(command + " 2>'" + log + "'"))
                .contains("printed 2 films")
                .doesNotContain("composed");
        assertThat(Files.readString(log)).matches("(composed image \\d+ of 40\n){10}(printed film . of 2\n){1,2}");
    }

    private String onATerminal(String command) throws Exception {
        Path shell = Files.writeString(folder.resolve("print.sh"), command);
        Process script = new ProcessBuilder(
                        Dcmtk.require("script").toString(), "-qec", "sh '" + shell + "'", "/dev/null")
                .start();
        String shown = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(script.waitFor()).as(shown).isZero();
        return shown;
    }

    @Test
    void flagsGoOverTheTicketAndReachThePrinter() throws IOException {
        Path ticket = Files.writeString(folder.resolve("ticket"), "layout 1 1\ncopies 2\n");
        Run run = print(
                frames,
                "--ticket",
                ticket,
                "--layout",
                2,
                3,
                "--window",
                -1,
                4098,
                "--landscape",
                "--medium-type",
                "paper");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("composed image 10 of 10");
        assertThat(run.out()).contains("printed 2 films");
        var film = home.printer.films().get(0);
        assertThat(film.session().text(Tag.NUMBER_OF_COPIES) + film.session().text(Tag.MEDIUM_TYPE))
                .isEqualTo("2PAPER");
        assertThat(film.box().text(Tag.IMAGE_DISPLAY_FORMAT) + film.box().text(Tag.FILM_ORIENTATION))
                .isEqualTo("STANDARD\\2,3LANDSCAPE");
        assertThat(film.pixels(1)).containsExactly(2049, 2050);
        assertThat(home.receipts("done"))
                .singleElement()
                .extracting(receipt -> receipt.source())
                .isEqualTo("frames");
        assertThat(frames).exists();
    }

    @Test
    void aPreviewDrawsEachFilmAndPrintsNothing() throws IOException {
        Run run = print(frames, "--layout", 2, 3, "--portrait", "--preview", folder.resolve("out.png"));
        assertThat(run.out().lines())
                .containsExactly(
                        folder.resolve("out-1.png").toString(),
                        folder.resolve("out-2.png").toString());
        assertThat(ImageIO.read(folder.resolve("out-2.png").toFile()))
                .matches(picture -> picture.getHeight() > picture.getWidth());
        assertThat(home.printer.steps()).isEmpty();
        assertThat(home.root.resolve("outbox")).doesNotExist();
    }

    @Test
    void aPreviewNeverReplacesAnInput() {
        Path picture = folder.resolve("out.png");
        assertThat(print(frames, "--layout", 4, 4, "--preview", picture).status())
                .isZero();
        assertThat(print(picture, "--preview", picture).err()).contains("would replace");
        assertThat(print("--preview", frames, picture).err()).contains("needs the name of a .png or .pdf file");
    }

    @Test
    void mistakesAreNamedAndUseNoFilm() throws IOException {
        assertThat(print(frames, "--copies", 0))
                .matches(run -> run.status() == 1 && run.err().contains("--copies: copies must be"));
        assertThat(print(frames, folder.resolve("gone")).err()).contains("gone: no such file");
        assertThat(print(frames, Files.writeString(folder.resolve("letter"), "Dear colleague"))
                        .err())
                .contains("letter: not a DICOM");
        assertThat(print(frames, "--printer", "other").err()).contains("knows LAB");
        assertThat(print(frames, "--ticket", Files.createFile(folder.resolve("blank")))
                        .err())
                .contains("blank: the ticket is empty");
        assertThat(print().status()).isEqualTo(2);
        assertThat(home.printer.steps()).isEmpty();
        assertThat(home.queued()).isEmpty();
    }

    @Test
    void aPreviewOfTwoPatientsIsAPdfForEach() throws Exception {
        Path one = Images.write(folder.resolve("one"), Images.plain(8, 8).put(Tag.PATIENT_ID, "1"));
        Path two = Images.write(folder.resolve("two"), Images.plain(9, 8).put(Tag.PATIENT_ID, "2"));

        print(one, two, "--preview", folder.resolve("out.pdf"));

        assertThat(folder.resolve("out.pdf")).doesNotExist();
        for (String name : List.of("out-1.pdf", "out-2.pdf")) {
            assertThat(Pdfs.pages(Files.readAllBytes(folder.resolve(name)))).hasSize(1);
        }
    }

    @Test
    void leavesTheJobToAGatewayThatWaitsForItsPrinter() throws Exception {
        home.printer.stop();
        home.start();

        Run run = print(frames);

        assertThat(run.status()).as(run.err()).isEqualTo(ForegroundPrint.STILL_QUEUED);
        assertThat(home.queued()).hasSize(1);
    }
}
