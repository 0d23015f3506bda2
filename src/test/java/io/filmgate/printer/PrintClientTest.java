package io.filmgate.printer;

import static io.filmgate.testing.ScriptedPrinter.status;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.tone.Correction;
import io.filmgate.film.tone.PresentationLut;
import io.filmgate.film.tone.PresentationLut.Shape;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.ScriptedPrinter.Fault;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The conversation with printers that differ, and jobs of several films. */
class PrintClientTest extends OnePrinter {
    private final Jobs.Journal journal = new Jobs.Journal();

    @Test
    void followsTheStandardsOrder() throws IOException {
        PrintOutcome outcome = PrintClient.print(Jobs.request(printer, List.of(film)), journal);

        assertThat(outcome)
                .isEqualTo(new PrintOutcome(
                        Verdict.PRINTED,
                        PrintOutcome.PRINTED,
                        "",
                        1,
                        List.of(),
                        new PrinterStatus("NORMAL", "NORMAL")));
        assertThat(String.join(", ", printer.steps()))
                .isEqualTo(
                        "associate, get printer, create lut, create session, create film, set image, set annotation, "
                                + "action film, delete film, delete session, delete lut, release");
        assertThat(printer.labels()).containsExactly(Jobs.LABEL);
        assertThat(journal.marks).containsExactly("sending 1", "accepted 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17, 4096, 4097, 1 << 24})
    void keepsToThePrintersMaximumPdu(int maxPdu) throws IOException {
        printer.maxPdu = maxPdu;
        int rows = maxPdu == 17 ? 3 : 701;

        Jobs.print(printer, Films.film(Films.image(folder, 801, rows, (column, row) -> (row * 801 + column) % 4093)));

        int[] pixels = printer.films().get(0).pixels(1);
        assertThat(pixels).hasSize(801 * rows);
        assertThat(IntStream.range(0, pixels.length)).allMatch(at -> pixels[at] == at % 4093);
    }

    @Test
    void copesWithSplitStrayAndNamelessAnswersInImplicitVr() throws IOException {
        printer.syntaxes = List.of(TransferSyntax.IMPLICIT_LITTLE);
        printer.answerPdu = 16;
        printer.strayAnswers = true;
        printer.omitsUids = true;

        assertThat(Jobs.print(printer, film).verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(printer.films().get(0).pixels(1)).isEqualTo(Jobs.RAMP);
        assertThat(printer.count("associate")).isOne();
    }

    @Test
    void startsAgainWithItsOwnUidsIfThePrinterAssignsNone() throws IOException {
        printer.assignsNoUids = true;

        assertThat(Jobs.print(printer, film).verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(printer.films()).hasSize(1);
        assertThat(printer.count("associate")).isEqualTo(2);
    }

    @Test
    void doesWithoutRefusedClasses() throws IOException {
        printer.classes.removeAll(List.of(Uid.PRESENTATION_LUT, Uid.ANNOTATION_BOX));
        Film lit = Jobs.withLut(film.with(film.attributes().with(Tag.ILLUMINATION, "3000")), Shape.LIN_OD);

        PrintOutcome outcome = Jobs.print(printer, lit, "PresentationLUTPreferSCPRendering = true");

        ScriptedPrinter.Film printed = printer.films().get(0);
        assertThat(outcome.warnings()).singleElement().asString().contains("annotation 1 was left off");
        assertThat(printed.box().elements())
                .containsOnlyKeys(Tag.IMAGE_DISPLAY_FORMAT.code(), Tag.REFERENCED_FILM_SESSION_SEQUENCE.code());
        assertThat(printed.pixels(1)).isSorted().startsWith(0).endsWith(4095).isNotEqualTo(Jobs.RAMP);
    }

    @Test
    void warnsOfAnAnnotationThatGetsNoBox() throws IOException {
        printer.annotationBoxes = 0;

        assertThat(Jobs.print(printer, film).warnings())
                .singleElement()
                .asString()
                .contains("no box for it");
    }

    @Test
    void addressesImageBoxesByPositionAndFailsIfOneIsMissing() throws IOException {
        ImageBox first = film.images().get(0);
        ImageBox fourth = new ImageBox(4, first.image(), first.attributes(), first.lut());
        Film corners = new Film(
                DisplayFormat.standard(2, 2),
                film.attributes(),
                List.of(first, fourth),
                List.of(),
                CharacterSet.DEFAULT);
        Jobs.print(printer, corners);
        assertThat(printer.films().get(0).images()).containsOnlyKeys(1, 4);

        printer.mostImageBoxes = 3;
        assertThat(Jobs.print(printer, corners))
                .extracting("verdict", "code")
                .containsExactly(Verdict.REFUSED, ProblemCode.TOO_FEW_IMAGE_BOXES);
        assertThat(printer.films()).hasSize(1);
    }

    @Test
    void declaresACharacterSetThatHoldsTheTexts() throws IOException {
        Jobs.print(printer, Jobs.annotated(film, "Łódź"));

        DataSet annotation = printer.films().get(0).annotations().get(0);
        assertThat(printer.films().get(0).session().text(Tag.SPECIFIC_CHARACTER_SET))
                .isEqualTo("ISO_IR 192");
        assertThat(annotation.value(Tag.SPECIFIC_CHARACTER_SET)).isEmpty();
        assertThat(annotation.text(Tag.TEXT_STRING, CharacterSet.UNICODE)).isEqualTo("Łódź");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void resumesAfterTheLastAcceptedFilm(boolean bySession) throws IOException {
        PrintRequest request = Jobs.request(printer, threeFilms(), "SessionPrint = " + bySession);
        printer.onTurn(3, "set image", Fault.DROP);

        assertThat(PrintClient.print(request, journal))
                .extracting("verdict", "step", "filmsAccepted")
                .containsExactly(Verdict.UNAVAILABLE, "N-SET image box 1 of film 3", 2);
        assertThat(PrintClient.print(request, journal).filmsAccepted()).isEqualTo(3);
        assertThat(PrintClient.print(request, journal).verdict()).isEqualTo(Verdict.PRINTED);

        assertThat(shades()).containsExactly(1, 2, 3);
        assertThat(printer.count("associate")).isEqualTo(2);
        assertThat(printer.films()).allMatch(printed -> printed.printedBy().equals(bySession ? "session" : "film"));
    }

    @Test
    void neverPrintsASessionThatStillHoldsAPrintedFilm() throws IOException {
        PrintRequest request = Jobs.request(printer, threeFilms(), "SessionPrint = true");
        printer.once("delete film", status(0x0110));

        assertThat(PrintClient.print(request, journal))
                .extracting("verdict", "code")
                .containsExactly(Verdict.UNAVAILABLE, ProblemCode.FILM_NOT_DELETED);
        assertThat(PrintClient.print(request, journal).verdict()).isEqualTo(Verdict.PRINTED);
        assertThat(shades()).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachFilmGetsItsOwnLutWhereverThePrinterKeepsIt(boolean inSession) throws IOException {
        List<Film> films = List.of(Jobs.withLut(film, Shape.LIN_OD), film, film);

        PrintClient.print(
                Jobs.request(
                        printer,
                        films,
                        "PresentationLUTinFilmSession = " + inSession,
                        "PresentationLUTPreferSCPRendering = true"),
                journal);

        assertThat(printer.films())
                .extracting(printed -> printed.lut().text(Tag.PRESENTATION_LUT_SHAPE))
                .containsExactly("LIN OD", "IDENTITY", "IDENTITY");
        assertThat(printer.count("create session")).isEqualTo(inSession ? 2 : 1);
    }

    @Test
    void aCorrectedFilmGoesWithTheLightingThatThePrinterWasMeasuredWith() throws IOException {
        Correction correction = new Correction() {
            @Override
            public String id() {
                return "measured at 2000";
            }

            @Override
            public DoubleUnaryOperator curve(ViewingConditions lighting, int bits) {
                return value -> lighting.illumination() / 4095;
            }

            @Override
            public PrintAttributes asMeasured(PrintAttributes filmBox) {
                return filmBox.with(Tag.ILLUMINATION, "2000");
            }
        };
        PrintRequest request =
                Jobs.request(printer, List.of(film.with(film.attributes().with(Tag.ILLUMINATION, "3000"))));

        PrintClient.print(request.with(request.job(), Optional.of(correction)), journal);

        assertThat(printer.films().get(0).box().text(Tag.ILLUMINATION)).isEqualTo("2000");
        assertThat(printer.films().get(0).pixels(1)).containsOnly(3000);
    }

    @Test
    void stopsBetweenFilmsWhenAsked() throws IOException {
        FilmJournal stopping = new Jobs.Journal() {
            @Override
            public boolean shouldStop() {
                return accepted > 0;
            }
        };

        assertThat(PrintClient.print(Jobs.request(printer, threeFilms()), stopping))
                .extracting("verdict", "code", "filmsAccepted")
                .containsExactly(Verdict.STOPPED, ProblemCode.STOPPED, 1);
        assertThat(printer.steps()).endsWith("delete film", "release");
    }

    @Test
    void aLinkLostJustBeforeTheActionIsRetriedAndNotHeld() throws IOException {
        Jobs.Journal slowDisk = new Jobs.Journal() {
            @Override
            public void sending(int films) throws IOException {
                printer.stop();
            }
        };

        PrintOutcome outcome = PrintClient.print(Jobs.request(printer, List.of(film)), slowDisk);

        assertThat(outcome).extracting("verdict", "code").containsExactly(Verdict.UNAVAILABLE, ProblemCode.LINK_LOST);
        assertThat(slowDisk.marks).containsExactly("refused");
    }

    @Test
    void aFullDiskHoldsBackAnUnsentFilmAndLeavesAnAcceptedOneAccepted() throws IOException {
        FilmJournal fullBefore = new FilmJournal() {
            @Override
            public void sending(int films) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        FilmJournal fullAfter = new FilmJournal() {
            @Override
            public void accepted(int films) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        PrintRequest request = Jobs.request(printer, List.of(film));

        assertThat(PrintClient.print(request, fullBefore))
                .extracting("verdict", "code", "step")
                .containsExactly(Verdict.UNAVAILABLE, ProblemCode.DISK_TROUBLE, "");
        assertThat(printer.films()).isEmpty();
        assertThat(PrintClient.print(request, fullAfter))
                .extracting("verdict", "filmsAccepted")
                .containsExactly(Verdict.PRINTED, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"create film", "set annotation"})
    void anImageThatChangesBeforeOrAfterItIsSentIsNotPrinted(String step) throws IOException {
        HardcopyImage image = film.images().get(0).image();
        try (FileChannel file = FileChannel.open(image.file().path(), WRITE)) {
            printer.script(seen -> {
                assertThatCode(() -> file.truncate(seen.equals(step) ? 2000 : Long.MAX_VALUE))
                        .doesNotThrowAnyException();
                return ScriptedPrinter.OK;
            });

            assertThat(Jobs.print(printer, film))
                    .extracting("verdict", "code")
                    .containsExactly(Verdict.REFUSED, ProblemCode.IMAGE_CHANGED);
        }
        assertThat(printer.films()).isEmpty();
    }

    @Test
    void aRouteThatSkippedAStepIsRefusedWithoutCallingThePrinter() throws IOException {
        PrintRequest whole = Jobs.request(printer, List.of(film));

        assertThat(PrintClient.print(PrintRequestFactory.begin(whole.job(), whole.printer()), journal)
                        .code())
                .isEqualTo(ProblemCode.BAD_ROUTE);
        assertThat(printer.steps()).isEmpty();
    }

    private List<Film> threeFilms() throws IOException {
        List<Film> films = new ArrayList<>();
        for (int shade : List.of(1, 2, 3)) {
            films.add(Films.film(Films.image(folder, 2, 2, (column, row) -> shade)));
        }
        return films;
    }

    private List<Integer> shades() {
        return printer.films().stream().map(printed -> printed.pixels(1)[0]).toList();
    }

    @Test
    void onlyFilmsWithALutOrTheirOwnLightGoOnAnAssociationWithTheLutClass(@TempDir Path images) throws IOException {
        try (ScriptedPrinter peer = new ScriptedPrinter()) {
            Film plain = Films.film(Films.ramp(images));
            Film bare = plain.with(plain.attributes().markedAsSent());
            Film lit = bare.with(bare.attributes().with(Tag.ILLUMINATION, "1500"));
            List<Film> films = List.of(bare, bare, Jobs.withLut(bare, PresentationLut.Shape.LIN_OD), lit, bare);

            assertThat(PrintClient.print(Jobs.request(peer, films), FilmJournal.NONE)
                            .filmsAccepted())
                    .isEqualTo(5);

            assertThat(peer.count("create session")).isEqualTo(3);
            assertThat(peer.count("create lut")).isEqualTo(1);
            assertThat(peer.films())
                    .hasSize(5)
                    .allSatisfy(sent -> assertThat(sent.pixels(1)).isEqualTo(Jobs.RAMP));
            assertThat(PresentationLut.read(peer.films().get(2).lut(), "")).isEqualTo(PresentationLut.Shape.LIN_OD);
            assertThat(peer.films().get(3).box().text(Tag.ILLUMINATION)).isEqualTo("1500");
        }
    }
}
