package io.filmgate.gateway;

import static io.filmgate.testing.TestHome.drop;
import static io.filmgate.testing.TestHome.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.admin.JobAdminService;
import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.compose.Images;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Placer;
import io.filmgate.config.Destination;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.intake.IntakeTransaction;
import io.filmgate.intake.JobRequest;
import io.filmgate.intake.UploadHandler;
import io.filmgate.options.OptionTable;
import io.filmgate.orders.OrderRequest;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.JobState;
import io.filmgate.scp.RawClient;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Ris;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.web.composer.Composition;
import io.filmgate.web.composer.CompositionOpener;
import io.filmgate.web.composer.Draft;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every source of jobs against every action on them, counting sheets at the printers. A new source adds a constant, and a new
 * action a row. Each job is sent to a preset that asks for two copies, and is four slices or one film of 14 by 17 inches.
 */
class SourcesAndActionsTest extends ListenerTestBase {
    enum Source {
        SPOOL_COMMAND(true),
        STORED_PRINT(true),
        STORED_PRINT_FOLDER(true),
        DICOM_PRINT(true),
        DROPPED_FOLDER(false),
        GATHERED_FILES(false),
        DICOM_STORE(false),
        UPLOAD(false),
        PREVIEWED_UPLOAD(false),
        /** One slice on a film whose layout is then fixed. */
        COMPOSED_UPLOAD(true),
        MESSAGE(false),
        HL7_ORDER(false),
        PRINT_COMMAND(false),

        /** It has its study by the time of the action. */
        FETCHED_ORDER(false),

        /** Its study comes only after the action, unless that needs it to print. */
        WAITING_ORDER(false);

        final boolean laidOut;

        Source(boolean laidOut) {
            this.laidOut = laidOut;
        }
    }

    private static final String PRESET = "printer LAB, SINGLE\ncopies 2\ncaption off\ngather on\n";

    private interface Action {
        void on(String job) throws Exception;
    }

    /** LAB takes four images a film. SINGLE takes one, and SMALL one on 8 by 10 inches. TWIN is LAB's like, on SINGLE's port. */
    private ScriptedPrinter single;

    private ScriptedPrinter small;
    private Source source;
    private JobAdminService admin;

    private JobState waitsAs = JobState.QUEUED;
    private int sent;
    private FolderPacs pacs;
    private FileOperations.IoAction sendStudy = () -> {};

    @AfterEach
    void stopPrinters() throws IOException {
        single.close();
        small.close();
        pacs.close();
    }

    @ParameterizedTest
    @EnumSource
    void eachActionGivesItsSheets(Source tried) throws Exception {
        start(tried);
        int apart = source.laidOut ? 2 : 8;

        // The sheets that come out of LAB, SINGLE and SMALL.
        row("wait", 2, 0, 0, job -> {});
        assertArrivalAndPrintAreAudited();
        row("cancel", 0, 0, 0, admin::cancel);
        row("cancel, delete", 0, 0, 0, job -> admin.delete(admin.cancel(job).id()));
        row("cancel, retry", 2, 0, 0, job -> admin.retry(admin.cancel(job).id(), "", false));
        row(
                "cancel, retry elsewhere",
                0,
                apart,
                0,
                job -> admin.retry(admin.cancel(job).id(), "SINGLE", false));
        row("move", 0, apart, 0, job -> admin.move(job, "SINGLE", false));
        row("move the queue", 0, apart, 0, job -> admin.moveQueue("LAB", "SINGLE", false));
        row("move to smaller film", source.laidOut ? 2 : 0, 0, source.laidOut ? 0 : 8, this::moveToSmall);
        row("reprint", 4, 0, 0, job -> admin.reprint(printUntil(job, JobState.DONE), "", ""));
        row("reprint a film elsewhere", 2, 2, 0, job -> admin.reprint(printUntil(job, JobState.DONE), "TWIN", "1"));
        row(
                "reprint by composing",
                source.laidOut && source != Source.COMPOSED_UPLOAD ? 2 : 4,
                0,
                0,
                job -> compose(printUntil(job, JobState.DONE)));
        row("in doubt, mark as printed", 2, 0, 0, job -> admin.markPrinted(leaveInDoubt(job), ""));
        row("in doubt, retry", 4, 0, 0, job -> admin.retry(leaveInDoubt(job), "", false));
        row("in doubt, move only with resend", 2, 2, 0, job -> {
            leaveInDoubt(job);
            assertThat(catchThrowableOfType(BadInputException.class, () -> admin.move(job, "SINGLE", false))
                            .code())
                    .isEqualTo(ProblemCode.WRONG_STATE);
            admin.move(job, "TWIN", true);
        });
        row("in doubt, cancel", 2, 0, 0, job -> admin.cancel(leaveInDoubt(job)));
        row(
                "fail over",
                0,
                apart,
                0,
                job -> home.advanceUntil(
                        Duration.ofMinutes(20), () -> home.queued().isEmpty()));
        setRelease(true);
        row("identify, release elsewhere", 0, apart, 0, job -> {
            identifyUnlessNamed(job);
            String patient = gateway.context().jobs().show(job).details().patientId();
            assertThat(admin.release(job, "SINGLE").details().patientId())
                    .isEqualTo(patient)
                    .isNotEmpty();
        });
        row(
                "release, reprint",
                4,
                0,
                0,
                job -> admin.reprint(printUntil(admin.release(job, "").id(), JobState.DONE), "", ""));
        row("cancel, retry, expire", 0, 0, 0, job -> {
            admin.retry(admin.cancel(job).id(), "", false);
            home.clock.advance(Duration.ofDays(31));
            soon().until(() ->
                    gateway.context().store().ids(JobState.AWAITING_RELEASE).isEmpty());
        });
        setRelease(false);
        row("remove the preset, move", 0, apart, 0, job -> {
            Files.delete(home.root.resolve("etc/presets/TWICE.job"));
            home.advanceUntil(
                    Duration.ofSeconds(1),
                    () -> gateway.context().home().config().presets().isEmpty());
            admin.move(job, "SINGLE", false);
        });
    }

    private void row(String name, int onLab, int onSingle, int onSmall, Action action) throws Exception {
        List<Integer> before = sheets();
        // With every printer paused, the pool takes its first.
        setPaused(true, "LAB", "SINGLE");
        send();
        if (waitsAs != JobState.QUEUED) {
            sendStudy.run();
        }
        home.advanceUntil(
                Duration.ofSeconds(20),
                () -> !gateway.context().store().ids(waitsAs).isEmpty());
        setPaused(!name.equals("fail over"), "SINGLE");

        String job = gateway.context().store().ids(waitsAs).get(0);
        if (source == Source.FETCHED_ORDER
                || source == Source.HL7_ORDER
                || name.matches("reprint.*|in doubt.*|fail over")) {
            sendStudy.run();
            home.advanceUntil(
                    Duration.ofSeconds(20),
                    () -> gateway.context().jobs().show(job).films() > 0);
        }
        action.on(job);
        sendStudy.run();
        setPaused(false, "LAB", "SINGLE");
        home.advanceUntil(
                Duration.ofSeconds(source == Source.WAITING_ORDER ? 20 : 0),
                () -> home.queued().isEmpty());
        assertThat(sheets())
                .as(name)
                .containsExactly(before.get(0) + onLab, before.get(1) + onSingle, before.get(2) + onSmall);
    }

    private void setRelease(boolean on) throws IOException {
        waitsAs = on ? JobState.AWAITING_RELEASE : JobState.QUEUED;
        Files.writeString(home.root.resolve("etc/presets/TWICE.job"), PRESET + (on ? "release on\n" : ""));
        home.advanceUntil(
                Duration.ofSeconds(1),
                () -> on
                        == gateway.context()
                                .home()
                                .config()
                                .destination("TWICE")
                                .options()
                                .get(OptionTable.RELEASE)
                                .isPresent());
    }

    private void assertArrivalAndPrintAreAudited() throws IOException {
        String origin = switch (source) {
            case DICOM_PRINT, DICOM_STORE -> "dicom 127.0.0.1";
            case UPLOAD, PREVIEWED_UPLOAD, COMPOSED_UPLOAD, FETCHED_ORDER, WAITING_ORDER -> "http 10.1.2.3";
            case MESSAGE -> "route";
            case HL7_ORDER -> "hl7 127.0.0.1";
            case PRINT_COMMAND -> "shell ";
            default -> "folder";
        };
        gateway.context().audit().flush();
        assertThat(Files.readAllLines(home.root.resolve("data/audit.log")))
                .filteredOn(line -> line.contains("\"actor\":\"" + origin))
                .map(line -> line.replaceAll(".*\"action\":\"(\\w+)\".*\"outcome\":\"(\\w+)\".*", "$1 $2"))
                .containsExactly("submit ok", "print ok");
    }

    private CompositionOpener composer() {
        return new CompositionOpener(
                gateway.newUploadHandler(), gateway.context().jobs(), gateway.context()::admin);
    }

    private void compose(String job) throws IOException {
        if (source.laidOut && source != Source.COMPOSED_UPLOAD) {
            assertThat(catchThrowableOfType(
                                    BadInputException.class, () -> composer().ofJob(job))
                            .code())
                    .isEqualTo(ProblemCode.WRONG_STATE);
            return;
        }
        Composition composition = composer().ofJob(job);
        composition.print(1, Actor.shell());
        composition.delete();
    }

    /** Nobody can overrule a job's own images or order. */
    private void identifyUnlessNamed(String job) throws IOException {
        boolean named = !gateway.context().jobs().show(job).isUnidentified();
        BadInputException refusal = catchThrowableOfType(
                BadInputException.class,
                () -> gateway.context()
                        .identities()
                        .identify(job, Map.of("patientid", "P9", "patientname", "Poe"), "", Actor.shell()));
        assertThat(refusal != null).isEqualTo(named);
    }

    private void moveToSmall(String job) throws IOException {
        if (source.laidOut) {
            assertThat(catchThrowableOfType(BadInputException.class, () -> admin.move(job, "SMALL", false))
                            .code())
                    .isEqualTo(ProblemCode.CANNOT_MOVE);
        } else {
            admin.move(job, "SMALL", false);
        }
    }

    private String leaveInDoubt(String job) throws IOException {
        printer.once("action film", ScriptedPrinter.Fault.DROP);
        return printUntil(job, JobState.HELD);
    }

    private String printUntil(String job, JobState state) throws IOException {
        setPaused(false, "LAB");
        soon().until(() -> gateway.context().jobs().show(job).is(state));
        return job;
    }

    private void setPaused(boolean paused, String... printers) throws IOException {
        for (String name : printers) {
            admin.pause(name, paused);
            gateway.dispatcher().tryNow(name);
        }
    }

    private List<Integer> sheets() {
        return Stream.of(printer, single, small)
                .map(device -> device.films().stream()
                        .mapToInt(film ->
                                film.session().number(Tag.NUMBER_OF_COPIES).orElse(1))
                        .sum())
                .toList();
    }

    private void start(Source tried) throws Exception {
        source = tried;
        single = new ScriptedPrinter();
        small = new ScriptedPrinter();
        pacs = FolderPacs.start(outside.resolve("pacs"));
        home.configure(Films.section("LAB", printer.port(), "FilmSizeID = 14INX17IN", "DisplayFormat = 1,1\\2,2")
                + Films.section("SINGLE", single.port(), "FilmSizeID = 14INX17IN", "DisplayFormat = 1,1")
                + Films.section("TWIN", single.port(), "FilmSizeID = 14INX17IN", "DisplayFormat = 1,1\\2,2")
                + Films.section("SMALL", small.port(), "FilmSizeID = 8INX10IN", "DisplayFormat = 1,1")
                + pacs.section("PACS"));
        drop(home.root.resolve("etc/presets"), "TWICE.job", PRESET);
        // A spool command can name only a printer.
        drop(home.root.resolve("routes"), "rules.yaml", """
        - route:
            from:
              uri: direct:filmgate-rules
              steps:
                - filter:
                    simple: "${header.FilmgateKind} == 'spool-command'"
                    steps: [{setHeader: {name: FilmgatePrinter, constant: TWICE}}]
        """);
        start(
                source == Source.HL7_ORDER ? "filmgate.hl7.port=0" : "filmgate.hl7.port=",
                "filmgate.orders.quiet=0",
                "filmgate.long-settle=1m",
                "filmgate.failover=1h");
        admin = gateway.context().admin("test");
    }

    private void send() throws Exception {
        sent++;
        Path inbox = home.inbox.resolveSibling("TWICE");
        Path study = Files.createDirectory(home.root.resolve("study" + sent));
        List<DataSet> slices = IntStream.rangeClosed(1, 4)
                .mapToObj(number -> slice(number).put(Tag.STUDY_INSTANCE_UID, "2.25.5." + sent))
                .toList();
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        ObjectId film = null;
        if (source.laidOut && source != Source.COMPOSED_UPLOAD) {
            Path folder = source == Source.STORED_PRINT_FOLDER ? study : home.database;
            film = Films.store(
                    folder,
                    Films.film(Films.ramp(folder)).with(PrintAttributes.NONE.with(Tag.FILM_SIZE_ID, "14INX17IN")));

        } else {
            try (ZipOutputStream entries = new ZipOutputStream(zip)) {
                for (DataSet slice : slices) {
                    entries.putNextEntry(new ZipEntry("IM" + slices.indexOf(slice)));
                    Files.copy(Images.write(study.resolve("IM" + slices.indexOf(slice)), slice), entries);
                }
            }
        }
        JobRequest request = new JobRequest("TWICE", "study.zip", "", "", false).by(Actor.http("mirth", "10.1.2.3"));
        UploadHandler uploads = gateway.newUploadHandler();
        switch (source) {
            case SPOOL_COMMAND -> drop(home.spool, "test_LAB_" + sent + ".job", Films.command(film));
            case STORED_PRINT -> drop(inbox, "film", Files.readAllBytes(Films.storedPrintFile(home.database, film)));
            case STORED_PRINT_FOLDER, DROPPED_FOLDER -> Files.move(study, inbox.resolve(study.getFileName()));
            case GATHERED_FILES -> {
                for (Path file : FileOperations.list(study)) {
                    Files.move(file, inbox.resolve(file.getFileName()));
                }
                soon().until(() -> FileOperations.names(inbox).stream().noneMatch(name -> name.contains("IM")));
            }
            case DICOM_PRINT, DICOM_STORE -> sendByDicom(slices);
            case UPLOAD -> uploads.submit(request, new ByteArrayInputStream(zip.toByteArray()), 1 << 20);
            case COMPOSED_UPLOAD -> {
                Composition composition =
                        composer().ofUpload(Files.write(study.resolve("zip"), zip.toByteArray()), request);
                Draft draft = composition.view().draft();
                Draft.Film one = new Draft.Film(
                        1, 1, "PORTRAIT", draft.films().get(0).boxes().subList(0, 1));
                composition.change(1, new Draft(draft.printer(), draft.preset(), draft.copies(), List.of(one)));
                composition.print(2, request.submitter());
                composition.delete();
            }
            case PREVIEWED_UPLOAD -> {
                IntakeTransaction upload =
                        uploads.submitter().begin(request, new ByteArrayInputStream(zip.toByteArray()), 1 << 20);
                upload.beginPreview();
                uploads.route().run(upload);
                assertThat(upload.previewed().plan().sheets()).isEqualTo(2);
                assertThat(upload.resume()).isTrue();
                uploads.submit(upload);
            }
            case FETCHED_ORDER, WAITING_ORDER, HL7_ORDER -> {
                JobRequest order =
                        new JobRequest("TWICE", "", "studyuid 2.25.5." + sent, "", false).by(request.submitter());
                FileOperations.REAL.delete(outside.resolve("pacs/study"));
                if (source == Source.HL7_ORDER) {
                    String message = Ris.order(
                                    "NW", "" + sent, "", slices.get(0).text(Tag.PATIENT_ID))
                            .replace("|LAB|", "|TWICE|")
                            .replace("Private^Person||19701231", "");
                    Ris.send(gateway.hl7Port().orElseThrow(), message + "ZDS|2.25.5." + sent);
                } else {
                    gateway.orders().place(new OrderRequest(order, Placer.NONE, Map.of()));
                }
                sendStudy = () -> {
                    if (Files.exists(study)) {
                        Files.move(study, outside.resolve("pacs/study"));
                    }
                };
            }
            case MESSAGE ->
                gateway.camel()
                        .createProducerTemplate()
                        .sendBodyAndHeader(
                                "direct:filmgate-submit", zip.toByteArray(), FilmgateHeaders.PRINTER, "TWICE");
            case PRINT_COMMAND -> {
                Destination preset = gateway.context().home().config().destination("TWICE");
                uploads.submitter()
                        .submit(
                                JobSpec.of(JobSpec.Kind.FILE, "study", preset)
                                        .by(Actor.shell())
                                        .withInputs(List.of(study.toString())),
                                Progress.NONE);
                FileOperations.REAL.delete(study);
            }
        }
    }

    private void sendByDicom(List<DataSet> slices) throws IOException {
        try (RawClient sender = RawClient.modality(port, "TWICE", "CT1", TransferSyntax.EXPLICIT_LITTLE)) {
            if (source.laidOut) {
                DataSet filmBox = RawClient.filmBox(
                        sender.create(Uid.FILM_SESSION, new DataSet()).uid(), "STANDARD\\1,1");
                RawClient.Reply film = sender.create(Uid.FILM_BOX, filmBox.put(Tag.FILM_SIZE_ID, "14INX17IN"));
                assertThat(sender.setImage(film, 1, RawClient.imageBox(1, 0, sent)))
                        .isZero();
                assertThat(sender.status(DimseCommand.N_ACTION, Uid.FILM_BOX, film.uid()))
                        .isZero();
            } else {
                for (DataSet slice : slices) {
                    assertThat(sender.store(slice)).isZero();
                }
            }
            sender.release();
        }
    }
}
