package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.testing.Films;
import io.filmgate.testing.Ris;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.Studies;
import io.filmgate.testing.TestHome;
import io.filmgate.text.ProblemCode;
import io.filmgate.web.Console.Answer;
import io.filmgate.web.composer.Draft;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LAB takes three sheets without approval. BULK is the same printer with no limit, and SINGLE has no 2 by 2. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ComposerApiTest {
    private Path files;
    private Console console;
    private FolderPacs pacs;
    private Ris ris;
    private String[] desk;
    private String[] operator;
    private int filmsBefore;

    /** One composition, as its page holds it. */
    private final class Open {
        final JsonNode view;
        final String path;
        final String[] user;
        final ObjectNode draft;
        int version;

        Open(Answer opened, String[] user) throws Exception {
            assertThat(opened.status()).as(opened.text()).isBetween(200, 201);
            this.view = opened.json();
            this.path = "/api/compositions/" + view.get("id").asText();
            this.user = user;
            this.draft = view.get("draft").deepCopy();
            this.version = view.at("/state/version").asInt();
        }

        /** Adds a film of those images, with plain boxes. */
        Open film(int columns, int rows, int... images) {
            ArrayNode boxes = draft.withArray("films")
                    .addObject()
                    .put("columns", columns)
                    .put("rows", rows)
                    .put("orientation", "PORTRAIT")
                    .putArray("boxes");
            for (int image : images) {
                ObjectNode box = boxes.addObject();
                box.put("position", boxes.size())
                        .put("image", image)
                        .put("inverted", false)
                        .put("lines", false);
                box.putNull("slab").putNull("window").putNull("area").putNull("tile");
                box.putObject("turn").put("quarterTurns", 0).put("flipped", false);
            }
            return this;
        }

        Open cleared() {
            draft.putArray("films");
            return this;
        }

        Answer send(JsonNode sent) throws Exception {
            Answer answer = console.upload(path + "/draft?version=" + version, sent.toString(), user);
            version += answer.status() == 200 ? 1 : 0;
            return answer;
        }

        Answer save() throws Exception {
            Answer answer = send(draft);
            assertThat(answer.status()).as(answer.text()).isEqualTo(200);
            return answer;
        }

        Answer print(String more) throws Exception {
            return console.post(path + "/print?version=" + version + more, user);
        }

        Answer get(String what) throws Exception {
            return console.get(path + what + "?version=" + version, user);
        }
    }

    @BeforeAll
    void start(@TempDir Path folder, @TempDir Path files) throws Exception {
        this.files = files;
        pacs = FolderPacs.start(files.resolve("pacs"));
        ris = new Ris();
        TestHome.drop(Files.createDirectories(folder.resolve("routes")), "rules.yaml", """
                - route:
                    from:
                      uri: direct:filmgate-rules
                      steps:
                        - filter:
                            simple: "${header.FilmgateStudyDescription} == 'Ruled'"
                            steps: [{setHeader: {name: FilmgatePrinter, constant: BULK}}]
                """);
        console = new Console(
                folder,
                "",
                "http.open=false",
                "orders.quiet=0s",
                "hl7.port=0",
                ris.setting().replace("filmgate.", ""));
        int port = console.printer.port();
        console.site.configure(Films.section(
                        "LAB", port, "MaxFilms = 3", "DisplayFormat = 1,1\\2,2\\4,5", "SupportsImageSize = true")
                + Films.section("BULK", port, "MaxFilms = none", "DisplayFormat = 1,1\\2,2", "MediumType = BLUE FILM")
                + Films.section("TURNED", port, "DisplayFormat = 1,1", "LandscapeDisplayFormat = 2,2")
                + Films.section("SINGLE", port, "DisplayFormat = 1,1")
                + pacs.section("PACS"));
        console.site.advanceUntil(
                Duration.ofSeconds(1),
                () -> console.home.config().find("SINGLE").isPresent());
        console.printer.keepsPixels = true;
        desk = console.token("front", "desk");
        operator = console.token("ana", "operator");
    }

    @BeforeEach
    void countFilms() {
        filmsBefore = console.printer.films().size();
    }

    @AfterAll
    void stop() throws Exception {
        console.close();
        pacs.close();
        ris.close();
    }

    @Test
    void printsAnUploadsEditedPlanOnce() throws Exception {
        Open open = upload(ComposerStudy.slices("Adler", 6), "printer=LAB&caption=off", desk);
        assertThat(open.view.at("/series/0/description").asText()).isEqualTo("Axial 5 mm");
        assertThat(console.get(open.path + "/images/6", desk).header("Content-Type"))
                .isEqualTo("image/png");
        assertThat(console.get(open.path + "/images/6/window", desk).at("/window/width"))
                .isEqualTo("4096.0");
        assertThat(open.cleared().film(2, 2, 5, 2, 3).film(1, 1, 6).save().at("/sheets"))
                .isEqualTo("2");
        assertThat(console.get(open.path, desk).json().get("draft")).isEqualTo(open.draft);
        assertThat(console.get(open.path, operator).status()).isEqualTo(404);
        assertThat(console.post(open.path + "/print?version=1", desk).at("/code"))
                .isEqualTo("preview-changed");

        String job = open.print("").at("/id");

        assertThat(open.print("").at("/id")).isEqualTo(job);
        assertThat(open.send(open.draft).status()).isEqualTo(409);
        await(job, "done");
        assertThat(printed()).containsExactly(List.of(5, 2, 3), List.of(6));
        console.gateway.context().audit().flush();
        assertThat(console.command("", "audit", "--patient", "Adler").out())
                .contains("front", "view", "in the composer", "submit");
    }

    @Test
    void refusesWhatCannotBePrintedTrulyAndKeepsTheLastDraft() throws Exception {
        List<DataSet> two = new ArrayList<>(ComposerStudy.slices("Berg", 3));
        two.addAll(ComposerStudy.slices("Cole", 3));
        Open open = upload(two, "printer=LAB&caption=off", desk);
        open.cleared().film(2, 2, 1, 2).save();

        assertRefused(open, "mixed-patients", "/films/0/boxes/1", box -> box.put("image", 4));
        assertRefused(
                open,
                "mixed-patients",
                "/films/0/boxes/1",
                box -> box.putObject("slab")
                        .put("method", "MAX")
                        .putArray("images")
                        .add(2)
                        .add(4));
        assertRefused(open, "bad-request", "/films/0/boxes/1", box -> box.put("image", 7));
        assertRefused(open, "bad-request", "/films/0/boxes/1", box -> box.put("image", "../../etc/printers.cfg"));
        assertRefused(open, "bad-request", "/films/0/boxes/1", box -> box.putNull("turn"));
        assertRefused(
                open,
                "bad-request",
                "/films/0/boxes/1",
                box -> box.putObject("window").put("center", 0).put("width", 0).put("function", "LINEAR"));
        assertRefused(open, "bad-request", "/films/0/boxes/1", box -> {
            ObjectNode tile = box.putObject("tile")
                    .put("number", 1)
                    .put("count", 2)
                    .put("left", 0)
                    .put("top", 0)
                    .put("columns", 9)
                    .put("rows", 9);
            tile.putArray("seamColumns");
            tile.putArray("seamRows");
        });
        assertRefused(open, "bad-option", "/films/0/boxes/1", box -> box.put("position", 1));
        assertRefused(open, "bad-option", "/films/0/boxes/1", box -> box.put("position", 5));
        assertRefused(open, "bad-option", "/films/0/boxes/1", box -> area(box, 90, 10, false));
        assertRefused(open, "bad-option", "/films/0", film -> film.put("columns", 3));
        assertRefused(open, "bad-request", "/films/0", film -> film.put("columns", 0));
        assertRefused(open, "bad-option", "/films/0", film -> film.putArray("boxes"));
        assertRefused(open, "bad-option", "", draft -> draft.put("copies", 0));
        assertRefused(open, "bad-option", "", draft -> draft.put("printer", "SINGLE"));
        assertRefused(open, "unknown-printer", "", draft -> draft.put("printer", "NONE"));

        await(open.print("").at("/id"), "done");
        assertThat(printed()).containsExactly(List.of(1, 2));
    }

    @Test
    void refusesABoxThatIsTooSmallForTrueSize() throws Exception {
        Open open = upload(ComposerStudy.slices("Moss", 1), "printer=LAB&truesize=on", desk);
        open.cleared().film(2, 2, 1).save();

        assertRefused(
                open, "no-true-size", "/films/0", film -> film.put("columns", 4).put("rows", 5));
    }

    @Test
    void marksAZoomThatClaimsToShowTheWholeBody() throws Exception {
        Open open = upload(ComposerStudy.slices("Dahl", 1), "printer=LAB&caption=on", desk);
        List<byte[]> pictures = new ArrayList<>();
        for (boolean wholeBody : List.of(true, false)) {
            area((ObjectNode) open.draft.at("/films/0/boxes/0"), 10, 60, wholeBody);
            open.save();
            pictures.add(open.get("/films/1/boxes/1").response().body());
        }
        assertThat(pictures.get(0)).hasSizeGreaterThan(1000).isEqualTo(pictures.get(1));
    }

    @Test
    void trimsAHeldJobInPlaceAndCannotLiftItsLimit() throws Exception {
        String job = submit("Engel", 6, "layout=1+1");
        assertThat(console.post(
                                "/api/uploads/" + send(ComposerStudy.slices("Engel", 1))
                                        + "/compose?printer=LAB&maxfilms=9",
                                desk)
                        .status())
                .isEqualTo(403);
        Open first = job(job, desk);
        first.cleared().film(1, 1, 4).film(1, 1, 3).draft.put("copies", 2).put("printer", "BULK");
        assertThat(first.save().at("/maxSheets")).isEqualTo("3");
        assertThat(job(job, desk).draft).isEqualTo(first.draft);
        Open stale = job(job, operator);
        assertThat(first.print("").at("/code")).isEqualTo("needs-approval");
        assertThat(stale.print("").at("/code")).isEqualTo("job-changed");

        Open second = job(job, desk);
        assertThat(second.draft).isEqualTo(first.draft);
        second.draft.put("copies", 1);
        second.save();
        assertThat(second.print("").at("/id")).isEqualTo(job);

        await(job, "done");
        assertThat(printed()).containsExactly(List.of(4), List.of(3));
        assertThat(console.auditedBy()).contains("front compose ok", "ana compose refused");
    }

    @Test
    void keepsItsPlanThroughAMoveAnApprovalAndARetry() throws Exception {
        Open open = upload(ComposerStudy.slices("Frey", 6), "printer=LAB&caption=off", desk);
        open.cleared()
                .film(2, 2, 6, 1)
                .film(1, 1, 2)
                .film(1, 1, 5)
                .film(1, 1, 3)
                .save();
        String job = open.print("").at("/id");
        String path = "/api/jobs/" + job;

        Answer refused = console.post(path + "/move?printer=SINGLE", operator);
        assertThat(refused.at("/code")).isEqualTo("cannot-move");
        assertThat(refused.at("/cause")).contains("SINGLE has no layout");
        assertThat(console.post(path + "/move?printer=TURNED", operator).at("/cause"))
                .contains("2,2 in portrait");
        assertThat(console.post(path + "/move?printer=BULK", operator).at("/code"))
                .isEqualTo("needs-approval");
        console.printer.once("set image", ScriptedPrinter.status(0xC603));
        // A command has only what is on the disk, as a gateway has after a restart.
        assertThat(console.command("", "jobs", "approve", job).status()).isZero();
        console.site.advanceUntil(
                Duration.ofSeconds(1),
                () -> console.get(path, operator).at("/state").equals("failed"));
        assertThat(console.post(path + "/retry?printer=SINGLE", operator).at("/code"))
                .isEqualTo("cannot-move");
        console.post(path + "/retry?printer=LAB", operator);

        await(job, "done");
        assertThat(printed()).containsExactly(List.of(6, 1), List.of(2), List.of(5), List.of(3));
    }

    @Test
    void neverPrintsAnImageThatIsRejectedAfterItWasComposed() throws Exception {
        List<DataSet> slices = ComposerStudy.slices("Nagy", 4);
        Open open = upload(slices, "printer=LAB&caption=off", desk);
        open.cleared().film(1, 1, 4).film(1, 1, 3).film(1, 1, 2).film(1, 1, 1).save();
        String job = open.print("").at("/id");
        Path note = Images.write(files.resolve("note"), Images.keyObjects("113037", slices.get(2)));
        console.send("POST", "/api/jobs?name=note", BodyPublishers.ofFile(note), operator);

        assertThat(console.post("/api/jobs/" + job + "/approve", operator).at("/code"))
                .isEqualTo("image-rejected");

        job(job, desk).print("");
        await(job, "done");
        assertThat(printed()).containsExactly(List.of(4), List.of(2), List.of(1));
    }

    @Test
    void leavesAnotherHoldForAnOperator() throws Exception {
        TestHome.submitHeld(
                console.gateway.context(),
                "part.zip",
                ComposerStudy.zip(files, ComposerStudy.slices("Gray", 2)),
                ProblemCode.PARTIAL_STUDY);
        Open open = job(console.get("/api/jobs?q=part.zip", desk).at("/jobs/0/id"), desk);

        assertThat(open.cleared().film(1, 1, 2).save().at("/hold")).contains("cause for doubt");
        assertThat(open.print("").at("/code")).isEqualTo("partial-study");
        assertThat(printed()).isEmpty();
    }

    @Test
    void replacesAJobInDoubtOnlyForAnOperatorWhoSaysSo() throws Exception {
        console.printer.once("action film", ScriptedPrinter.Fault.DROP);
        String job = submit("Holm", 2, "layout=2+2");
        await(job, "held");
        assertThat(job(job, desk).print("&resend=true").status()).isEqualTo(403);
        Open open = job(job, operator);
        open.cleared().film(1, 1, 2).save();
        assertThat(open.print("").at("/code")).isEqualTo("wrong-state");

        String later = open.print("&resend=true").at("/id");

        await(later, "done");
        Answer old = console.get("/api/jobs/" + job, desk);
        assertThat(old.at("/cause")).contains("replaced by job " + later, "film 1 may have printed");
        assertThat(old.at("/filmsInDoubt/0")).isEqualTo("1");
        assertThat(printed()).containsExactly(List.of(1, 2), List.of(2));
    }

    @Test
    void anOrderInDoubtThatIsComposedAnewIsReportedAsComplete() throws Exception {
        Studies.write(files.resolve("pacs"), 1, 1);
        console.printer.once("action film", ScriptedPrinter.Fault.DROP);
        int port = console.gateway.hl7Port().orElseThrow();
        Ris.send(port, Ris.order("NW", "1", "A1", "P1"));
        console.site.advanceUntil(Duration.ofSeconds(1), () -> !ris.states("1").isEmpty());
        String job = console.get("/api/jobs?state=held&identity=order", desk).at("/jobs/0/id");

        await(job(job, operator).print("&resend=true").at("/id"), "done");

        console.site.advanceUntil(Duration.ofSeconds(1), () -> ris.states("1").size() > 1);
        assertThat(ris.states("1")).containsExactly("HD", "CM");
        assertThat(Ris.send(port, Ris.order("CA", "1", "", ""))).contains("the job is done");
    }

    @Test
    void makesANewJobOfADoneOne() throws Exception {
        String job = submit("Ivo", 3, "layout=2+2");
        await(job, "done");
        Open open = job(job, desk);
        open.cleared().film(2, 2, 3, 1).save();

        Answer later = open.print("");

        assertThat(later.at("/submitter")).isEqualTo("front");
        assertThat(later.at("/warnings/0")).isEqualTo("composed from job " + job);
        await(later.at("/id"), "done");
        String reprint =
                console.post("/api/jobs/" + later.at("/id") + "/reprint", desk).at("/id");
        await(reprint, "done");
        assertThat(printed()).containsExactly(List.of(1, 2, 3), List.of(3, 1), List.of(3, 1));
        assertThat(console.post("/api/jobs/" + reprint + "/compose", desk).at("/cause"))
                .contains("only its films");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "W1"})
    void aNewJobKeepsThePatientWhoWasNamedOrCorrectedLater(String sentAs) throws Exception {
        String options = sentAs.isEmpty() ? "" : "&patientname=Wrong&accession=W2&patientid=" + sentAs;
        String job = console.send(
                        "POST",
                        "/api/jobs?printer=LAB&name=report.pdf" + options,
                        BodyPublishers.ofFile(Path.of("data/samples/pdf/sample.pdf")),
                        operator)
                .at("/id");
        await(job, "done");
        identify(job, "patientid=K1&patientname=Kahn&accession=KA1&replaces=" + sentAs);

        String first = job(job, desk).print("").at("/id");
        Open stillOpen = job(job, desk);
        identify(job, "patientid=K2&patientname=Kern&accession=KA2&replaces=K1");
        String second = stillOpen.print("").at("/id");

        assertThat(patientOnceDone(first)).containsExactly("K1", "Kahn", "KA1", "person");
        assertThat(patientOnceDone(second)).containsExactly("K2", "Kern", "KA2", "person");
    }

    private void identify(String job, String patient) throws Exception {
        Answer answer = console.upload("/api/jobs/" + job + "/identify", patient, desk);
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    }

    private List<String> patientOnceDone(String job) throws Exception {
        await(job, "done");
        Answer done = console.get("/api/jobs/" + job, desk);
        return List.of(
                done.at("/patientId"), done.at("/patientName"), done.at("/accession"), done.at("/identity/source"));
    }

    @Test
    void followsTheSitesRules() throws Exception {
        Open open = upload(
                List.of(ComposerStudy.slices("Lund", 1).get(0).put(Tag.STUDY_DESCRIPTION, "Ruled")),
                "printer=LAB&caption=off",
                desk);
        assertThat(open.draft.get("printer").asText()).isEqualTo("BULK");
        assertThat(open.send(open.draft.deepCopy().put("printer", "LAB")).at("/cause"))
                .contains("sends this study to BULK");
        await(open.print("").at("/id"), "done");
    }

    @Test
    void savesWhatGeneralisesAsAPresetAndSaysWhatDoesNot() throws Exception {
        Open open = upload(ComposerStudy.withScout("Jung", 6), "printer=LAB&maxfilms=50&label=Jung", operator);
        open.cleared().film(2, 2, 2, 4, 6);
        open.draft.at("/films/0/boxes").forEach(box -> {
            ((ObjectNode) box)
                    .putObject("window")
                    .put("center", 40)
                    .put("width", 80)
                    .put("function", "LINEAR");
            ((ObjectNode) box.get("turn")).put("quarterTurns", 1).put("flipped", true);
            area((ObjectNode) box, 24, 48, false);
        });
        open.save();
        assertThat(open.get("/preset").json().get("leftOut")).isEmpty();
        ((ObjectNode) open.draft.at("/films/0/boxes/1")).put("inverted", true);
        open.save();
        assertThat(open.get("/preset").at("/leftOut/0")).contains("inversion");
        String save = open.path + "/save-preset?version=" + open.version;

        assertThat(console.upload(save, "name=sinus", operator).at("/name")).isEqualTo("SINUS");

        assertThat(Files.readAllLines(console.site.root.resolve("etc/presets/SINUS.job")))
                .contains(
                        "printer LAB",
                        "scout off",
                        "every 2",
                        "window CT_BRAIN",
                        "rotate 90",
                        "flip horizontal",
                        "zoom 2.000")
                .noneMatch(line -> line.matches("(maxfilms|label|invert) .*"));
        for (String name : List.of("Sinus", "lab")) {
            assertThat(console.upload(save, "name=" + name, operator).at("/code"))
                    .isEqualTo("name-taken");
        }
        assertThat(console.upload(save, "name=..%2Fprinters", operator).status())
                .isEqualTo(400);
        assertThat(console.auditedBy()).contains("ana save-preset ok", "ana save-preset refused");
        console.site.advanceUntil(
                Duration.ofSeconds(1), () -> console.home.config().isPreset("SINUS"));
        Answer arranged = console.get(open.path + "/arrangement?preset=SINUS", operator);
        ((ObjectNode) open.draft.put("preset", "SINUS").at("/films/0/boxes/1")).put("inverted", false);
        assertThat(Contract.JSON.readValue(arranged.text(), Draft.class))
                .isEqualTo(Contract.JSON.treeToValue(open.draft, Draft.class));
    }

    @Test
    void forgetsADraftThatIsLeftAlone() throws Exception {
        Open open = upload(ComposerStudy.slices("Kern", 1), "printer=LAB", desk);
        Path folder = console.home
                .data()
                .resolve("drafts")
                .resolve(open.view.get("id").asText());
        assertThat(console.get("/api/compositions", desk).at("/compositions/0/patientName"))
                .isEqualTo("Kern");
        assertThat(folder).exists();

        console.site.advanceUntil(ComposerApi.KEPT_UNUSED, () -> Files.notExists(folder));

        assertThat(open.print("").status()).isEqualTo(404);
    }

    private void assertRefused(Open open, String code, String pointer, Consumer<ObjectNode> change) throws Exception {
        ObjectNode changed = open.draft.deepCopy();
        change.accept((ObjectNode) changed.at(pointer));
        assertThat(open.send(changed).at("/code")).as(changed.toString()).isEqualTo(code);
    }

    private static void area(ObjectNode box, int corner, int side, boolean wholeBody) {
        box.putObject("area")
                .put("left", corner)
                .put("top", corner)
                .put("columns", side)
                .put("rows", side)
                .put("wholeBody", wholeBody);
    }

    private String send(List<DataSet> images, String... user) throws Exception {
        return console.send(
                        "POST",
                        "/api/uploads?name=study.zip",
                        BodyPublishers.ofFile(ComposerStudy.zip(files, images)),
                        user.length == 0 ? desk : user)
                .at("/id");
    }

    private Open upload(List<DataSet> images, String query, String[] user) throws Exception {
        String upload = "/api/uploads/" + send(images, user);
        Open open = new Open(console.post(upload + "/compose?" + query, user), user);
        console.post(upload + "/discard", user);
        return open;
    }

    private String submit(String patient, int slices, String options) throws Exception {
        Path zip = ComposerStudy.zip(files, ComposerStudy.slices(patient, slices));
        return console.send(
                        "POST",
                        "/api/jobs?printer=LAB&name=study.zip&caption=off&" + options,
                        BodyPublishers.ofFile(zip),
                        operator)
                .at("/id");
    }

    private Open job(String id, String[] user) throws Exception {
        return new Open(console.post("/api/jobs/" + id + "/compose", user), user);
    }

    private void await(String job, String state) {
        soon().until(() -> console.get("/api/jobs/" + job, desk).at("/state"), state::equals);
    }

    /** The slices on each film that this test has printed. */
    private List<List<Integer>> printed() {
        return console.printer.films().stream()
                .skip(filmsBefore)
                .map(film -> new TreeMap<>(film.images())
                        .values().stream()
                                .map(image -> image.pixels()[0] / ComposerStudy.corner(1))
                                .toList())
                .toList();
    }
}
