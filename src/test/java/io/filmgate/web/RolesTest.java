package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.filmgate.access.Permission;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import io.filmgate.web.Console.Answer;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each role gets from a gateway as it is shipped. */
class RolesTest {
    /** All that a role may ask for. It is written out here, so that a new operation is closed until someone lists it. */
    private static final String ANYONE = "GET /health|GET /metrics|.* /api/me.*|GET /api/(configuration|openapi.yaml)"
            + "|GET /api/jobs.*|POST /api/jobs/.id./cancel";

    private static final String SENDER = ANYONE + "|POST /api/(jobs|orders)|.* /api/uploads(?!.*compose).*";
    private static final String PRINTERS = "|GET /api/(printers|printers/.name.|usage.*|refused-readings)";
    private static final String DESK = SENDER + PRINTERS
            + "|GET /api/(inputs|patients)|.* /api/studies.*|POST /api/jobs/.id./(reprint|identify|unidentify|release)"
            + "|POST .*/compose|.* /api/compositions(?!.*save-preset).*";
    private static final Map<String, String> ALLOWED = Map.of(
            "sender",
            SENDER,
            "desk",
            DESK,
            "operator",
            DESK + "|POST /api/(jobs|inputs|compositions)/.*|POST /api/printers/.name./(pause|resume|move)",
            "physicist",
            ANYONE + PRINTERS
                    + "|.* /api/(curves|reports|qc|refused-readings|printers/.name./(wedge|pattern|calibration)).*");

    private static Console console;
    private static String[] admin;
    private static String[] mirth;
    private static String[] desk;
    private static String[] physicist;
    private static String others;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        console =
                new Console(folder, "MaxFilms = 3\n" + Films.section("BULK", 1, "MaxFilms = none"), "http.open=false");
        admin = new String[] {
            "Authorization",
            "Bearer " + Files.readString(folder.resolve("data/admin.token")).strip()
        };
        mirth = console.token("mirth", "sender");
        desk = console.token("front", "desk");
        physicist = console.token("qa", "physicist");
        console.post("/api/printers/LAB/pause", admin);
        others = console.submit("name=secret.dcm", admin[0], admin[1], "Idempotency-Key", "taken")
                .at("/id");
    }

    @AfterAll
    static void stop() throws Exception {
        console.close();
    }

    @Test
    void noOperationIsOpenByOmission() throws Exception {
        for (String operation : Contract.operations()) {
            assertThat(send(operation, others).status())
                    .as(operation)
                    .isEqualTo(operation.matches("GET /(health|metrics)") ? 200 : 401);
        }
        ApiDispatcher all =
                new ApiDispatcher(console.gateway, WebSettings.of(console.home), new JobCounters(console.home));
        assertThat(all.operations())
                .filteredOn(operation ->
                        List.of(Permission.PUBLIC, Permission.MONITOR).contains(operation.permission()))
                .extracting(ApiOperation::template)
                .containsOnly("/sign-in", "/sign-out", "/health", "/metrics");
        assertThat(console.get("/api/jobs").at("/remedy")).contains("data/admin.token");
        assertThat(console.get("/metrics", "X-Forwarded-For", "192.0.2.1").status())
                .isEqualTo(401);
    }

    @Test
    void eachRoleIsForbiddenAllButItsOwnOperations() throws Exception {
        for (Map.Entry<String, String> role : ALLOWED.entrySet()) {
            String[] token = console.token("a-" + role.getKey(), role.getKey());
            for (String operation : Contract.operations()) {
                assertThat(send(operation, "absent", token).status() != 403)
                        .as(role.getKey() + " may " + operation)
                        .isEqualTo(operation.matches(role.getValue()));
            }
        }
        assertThat(console.auditedBy()).contains("a-sender pause refused", "a-desk add-user refused");
        assertThat(console.auditedBy())
                .contains("a-desk set-role refused", "a-desk remove-token refused", "a-desk use-calibration refused");
        assertThat(console.get("/users.html", desk).at("/code")).isEqualTo("forbidden");
    }

    @Test
    void anotherUsersJobDoesNotExistForASenderOrAPhysicist() throws Exception {
        String own = console.submit("name=own.dcm", mirth).at("/id");
        String wedge = console.post("/api/printers/LAB/wedge", physicist).at("/job/id");
        for (String[] token : List.of(mirth, physicist)) {
            for (String operation : Contract.operations()) {
                Answer answer = send(operation, others, token);
                assertThat(answer.text()).as(operation).doesNotContain("secret.dcm");
                if (operation.contains("/api/jobs/{id}")) {
                    assertThat(answer.at("/code")).as(operation).isIn("unknown-job", "forbidden");
                }
            }
            assertThat(console.get("/api/jobs?q=secret&state=done", token).at("/hidden"))
                    .isEqualTo("0");
        }
        assertThat(console.get("/api/jobs", mirth).json().findValuesAsText("id"))
                .contains(own)
                .doesNotContain(others, wedge);
        assertThat(console.get("/api/jobs", physicist).json().findValuesAsText("id"))
                .contains(wedge)
                .doesNotContain(others, own);
        assertThat(console.get("/api/jobs/" + own + "/films/1", mirth).status()).isEqualTo(200);
        assertThat(console.submit("name=secret.dcm", mirth[0], mirth[1], "Idempotency-Key", "taken")
                        .at("/code"))
                .isEqualTo("key-reused");

        assertThat(console.get("/api/jobs/" + own, desk).status()).isEqualTo(200);
        assertThat(console.post("/api/jobs/" + own + "/cancel", desk).status()).isEqualTo(403);
        assertThat(console.post("/api/jobs/" + own + "/cancel", mirth).at("/code"))
                .isEqualTo("cancelled");
        assertThat(console.post("/api/refused-readings/" + own + "/delete", physicist)
                        .status())
                .isEqualTo(404);

        console.command("", "tokens", "role", "mirth", "--role", "physicist");
        assertThat(console.get("/api/jobs/" + own, mirth).status()).isEqualTo(404);
        console.command("", "tokens", "role", "mirth", "--role", "sender");
    }

    @Test
    void uploadsBelongToTheirUser() throws Exception {
        String upload = "/api/uploads/"
                + console.send("POST", "/api/uploads", BodyPublishers.ofFile(Console.IMAGE), mirth)
                        .at("/id");
        String oldest =
                "/api/uploads/" + console.upload("/api/uploads", "x", desk).at("/id");
        for (int more = 0; more < UploadStore.MOST_UPLOADS; more++) {
            console.upload("/api/uploads", "x", desk);
        }
        soon().until(() -> Files.notExists(
                console.home.data().resolve("drafts").resolve(oldest.substring("/api/uploads/".length()))));
        assertThat(console.post(upload + "/preview", admin).at("/code")).isEqualTo("unknown-upload");
        assertThat(console.post(upload + "/preview", mirth).status()).isEqualTo(200);
        assertThat(console.post(upload + "/preview?maxfilms=4", mirth).status()).isEqualTo(403);
    }

    @Test
    void onlyAnOperatorRaisesMaxFilms() throws Exception {
        assertThat(console.submit("copies=4&maxfilms=4", desk).at("/code")).isEqualTo("forbidden");
        assertThat(console.submit("copies=4&maxfilms=none", mirth).at("/code")).isEqualTo("forbidden");
        assertThat(console.submit("printer=BULK&maxfilms=none", mirth).at("/cause"))
                .contains("limit of LAB");
        assertThat(console.auditedBy()).contains("mirth submit refused");
        assertThat(console.submit("copies=2&maxfilms=1", mirth).at("/code")).isEqualTo("needs-approval");
        assertThat(console.submit("copies=4&maxfilms=4", admin).at("/state")).isEqualTo("queued");

        Path study = Files.createDirectories(console.site.root.resolve("study"));
        Files.copy(Console.IMAGE, study.resolve("image.dcm"));
        TestHome.drop(study, "print.job", "copies 4\nmaxfilms 4\n");
        Files.move(study, console.site.inbox.resolve("study"));
        soon().until(
                        () -> console.get("/api/jobs?state=held&q=study", admin).text(),
                        text -> text.contains("maxfilms is ignored"));
    }

    @Test
    void aReprintLetsNoDeskApproveOrRetryAJob() throws Exception {
        String job = "/api/jobs/" + console.submit("copies=4", desk).at("/id");

        assertThat(console.post(job + "/reprint", desk).at("/code")).isEqualTo("forbidden");
        assertThat(console.get(job, desk).at("/code")).isEqualTo("needs-approval");
        assertThat(console.post(job + "/cancel", desk).at("/state")).isEqualTo("failed");
        assertThat(console.post(job + "/reprint", desk).at("/code")).isEqualTo("forbidden");
        assertThat(console.auditedBy()).contains("front reprint refused");
        assertThat(console.post(job + "/reprint", admin).status()).isEqualTo(200);
    }

    @Test
    void aPhysicistGetsAPrintersErrorWithoutTheJobsValues(@TempDir Path folder) throws Exception {
        try (Console own = new Console(folder, "", "http.open=false")) {
            String[] operator = own.token("op", "operator");
            own.printer.once("set image", ScriptedPrinter.status(0xC603));
            own.submit("", operator);
            own.site.awaitReceipts("failed", 1);
            soon().until(
                            () -> own.get("/api/printers/LAB", operator).at("/lastError/cause"),
                            cause -> cause.contains("image too large"));
            String[] qa = own.token("qa", "physicist");
            assertThat(own.get("/api/printers/LAB", qa).at("/lastError/cause")).isEqualTo("printer-refused");
            assertThat(own.get("/api/printers", qa).at("/printers/0/lastError/reason"))
                    .isEqualTo("printer-refused");
        }
    }

    private static Answer send(String operation, String job, String... headers) throws Exception {
        String path = operation
                .split(" ")[1]
                .replace("{id}", job)
                .replace("{number}", "1")
                .replaceAll("\\{\\w+}", "absent");
        return operation.startsWith("GET") ? console.get(path, headers) : console.post(path, headers);
    }
}
