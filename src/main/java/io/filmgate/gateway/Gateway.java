package io.filmgate.gateway;

import io.filmgate.access.audit.AuditForwarder;
import io.filmgate.access.audit.ConfigAudit;
import io.filmgate.admin.AlertTask;
import io.filmgate.admin.DatabaseIndexTask;
import io.filmgate.admin.DiskSpaceTask;
import io.filmgate.admin.ExpiryTask;
import io.filmgate.admin.FailoverTask;
import io.filmgate.admin.LeftoverFilesTask;
import io.filmgate.admin.RetentionTask;
import io.filmgate.admin.SearchIndexTask;
import io.filmgate.admin.WaitingInputService;
import io.filmgate.archive.ArchiveTask;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.camel.hotfolder.HotFolderComponent;
import io.filmgate.camel.listener.DicomListenerComponent;
import io.filmgate.compose.ComposeConfigValidator;
import io.filmgate.config.ConfigReloader;
import io.filmgate.config.Home;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.PrintAttempt;
import io.filmgate.dispatch.PrinterStatusInfo;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.gateway.beans.CurveUploadInvoker;
import io.filmgate.gateway.beans.DirectRoutes;
import io.filmgate.gateway.beans.GatewayConfiguration;
import io.filmgate.gateway.beans.PrintRouteInvoker;
import io.filmgate.gateway.beans.SubmitRouteInvoker;
import io.filmgate.gather.GatheringStudies;
import io.filmgate.gather.StudySubmitter;
import io.filmgate.hl7.Hl7Intake;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.identify.ReadingTask;
import io.filmgate.intake.UploadHandler;
import io.filmgate.intake.WaitingInput;
import io.filmgate.listener.DicomListener;
import io.filmgate.orders.OrderFetcher;
import io.filmgate.orders.OrderRules;
import io.filmgate.orders.OrderService;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobState;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;

/** A running gateway: hot folders, the DICOM listener, routes, lanes and background tasks on one home. */
public final class Gateway implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.gateway");
    private static final Duration FIRST_POLL = Duration.ofSeconds(3);

    private final Deque<Closeable> parts;
    private final HomeContext context;
    private final HotFolderRegistry folders;
    private final StudySubmitter gathered;
    private final DicomListener listener;
    private final CamelContext camel;
    private final GatewayHealth health;
    private final DirectRoutes routes;
    private final Dispatcher dispatcher;
    private final OrderService orders;
    private final Hl7Endpoints hl7;
    private final EventReaders readers;
    private final OrderFetcher fetcher;

    private final ArchiveTask archive;
    private final ReadingTask reading;
    private final ConfigReloader reloader;
    private final Optional<AuditForwarder> forwarder;
    private final AtomicInteger unprinted = new AtomicInteger();

    /** Parts close in reverse: first the way in, then the film in hand, and last the lock. */
    private Gateway(Home home, FileOperations disk, Deque<Closeable> parts) throws IOException, InterruptedException {
        this.parts = parts;
        HomeLocks locks = own(GatewayLock.take(home));
        context = own(new HomeContext(home, locks, disk));
        parts.push(context.jobs().indexTask()::flush);
        context.events().onFinished(receipt -> unprinted.addAndGet(receipt.wentAsAsked() ? 0 : 1));
        context.events().onFinished(receipt -> context.jobs().forget(receipt.id()));
        warnOfConfiguration(home);
        forwarder = AuditForwarder.of(home, context.audit());
        archive = new ArchiveTask(home, context.store(), context.pacs());
        dispatcher = own(context.newDispatcher(this::printThroughRoute, id -> true));
        // Reading a long queue or a large index takes about as long as starting Camel, so they overlap.
        dispatcher.startReading();
        context.jobs().indexTask().startLoading();

        reading = new ReadingTask(context.identities(), dispatcher::isResting);
        reloader = new ConfigReloader(home, new ComposeConfigValidator());
        folders = own(context.newHotFolders());
        HotFolderComponent hotFolders = new HotFolderComponent(home.root(), this::folders);
        gathered = folders.newStudySubmitter(hotFolders::runGathered);
        listener = new DicomListener(
                home,
                context.store(),
                context.submitter(),
                context.health(),
                context.pacs().moves(),
                new PrinterStatusInfo(dispatcher)::troubleOf,
                this::cancelSuperseded);
        DicomListenerComponent listenerComponent = new DicomListenerComponent();

        CamelRuntime runtime = own(new CamelRuntime(home));
        camel = runtime.camel();
        health = new GatewayHealth(camel);
        routes = new DirectRoutes(camel);
        orders = context.newOrderService(newUploadHandler());
        camel.addComponent(HotFolderComponent.SCHEME, hotFolders);
        camel.addComponent(DicomListenerComponent.SCHEME, listenerComponent);
        Hl7Intake hl7Intake = new Hl7Intake(home, orders, context.audit());
        folders.sendHl7FilesTo(hl7Intake::take);
        hl7 = new Hl7Endpoints(camel, home, hl7Intake, locks, context.health());
        GatewayConfiguration.bind(camel, routes, home, context.submitter(), context.jobs(), orders);
        runtime.start();

        readers = own(new EventReaders(context, routes, archive, reading));
        readers.forEachTask(this::startTask);
        if (readers.hasEventRoutes()) {
            startTask("alerts", new AlertTask(home, context.store(), dispatcher, context.health()));
        }
        parts.remove(dispatcher); // It must close before the routes that it prints through.
        parts.push(dispatcher);
        parts.push(listener);
        parts.push(hl7);
        fetcher = own(context.newOrderFetcher(dispatcher, Optional.of(new OrderRules(newUploadHandler()))));
        parts.push(gathered::stop);
        parts.push(hotFolders::stopWatching);
        parts.push(context.limits()::stop);
        parts.push(dispatcher::stop);
        startFailover(home); // Before any lane can feed a suspended printer.
        startPrinting();
        listenerComponent.open(listener);
        hl7.open();
        gathered.start();
        fetcher.start();
        health.registerThread("the orders task", fetcher.thread());
        startBackgroundTasks(home);

        registerHealthChecks(home, hotFolders);
    }

    /** Returns once every folder is watched, or reported. On standby it first waits for the home. */
    public static Gateway start(Home home, FileOperations disk) throws IOException, InterruptedException {
        Deque<Closeable> parts = new ArrayDeque<>();
        try {
            return new Gateway(home, disk, parts);
        } catch (IOException | InterruptedException | RuntimeException failed) {
            closeAll(parts);
            throw failed;
        }
    }

    public HomeContext context() {
        return context;
    }

    public Dispatcher dispatcher() {
        return dispatcher;
    }

    public DicomListener listener() {
        return listener;
    }

    public OrderService orders() {
        return orders;
    }

    /** Empty if it is off, or busy. */
    public Optional<Integer> hl7Port() {
        return hl7.port();
    }

    /** How many events each reader of the event log has yet to take. */
    public Map<String, Long> eventBacklogs() {
        return readers.backlogs();
    }

    /** Sends uploads through the routes. */
    public UploadHandler newUploadHandler() {
        return new UploadHandler(context.submitter(), new SubmitRouteInvoker(routes));
    }

    /** Sends uploaded readings through the routes. */
    public CurveUploadInvoker newCurveUploads() {
        return new CurveUploadInvoker(routes);
    }

    /** Empty while the gateway is healthy. It holds no patient data. */
    public List<String> problems() {
        return health.problems();
    }

    /** The edits of the configuration that are not in force, and why. */
    public List<String> configProblems() {
        return reloader.problems();
    }

    OrderFetcher fetcher() {
        return fetcher;
    }

    CamelContext camel() {
        return camel;
    }

    /** No lane begins another film. */
    public void stopPrinting() {
        dispatcher.stop();
    }

    /** Handles what is there, waiting out no outage. True if all of it was printed or exported. */
    public boolean drain() throws IOException, InterruptedException {
        // An input is out of its folder a moment before its lane has it, so rest must be seen more than once.
        for (int resting = 0; resting < 3; Thread.sleep(25)) {
            resting = !folders.isBusy()
                            && !gathered.isBusy()
                            && !listener.isBusy()
                            && !fetcher.isBusy()
                            && dispatcher.isResting()
                    ? resting + 1
                    : 0;
        }
        readers.drain();
        while (archive.run().isZero()) {
            // Each run tries one job.
        }
        while (forwarder.filter(task -> task.run().isZero()).isPresent()) {
            // Each run sends one batch.
        }
        return unprinted.get() == 0
                && !folders.hasLeftovers()
                && context.store().ids(JobState.QUEUED).isEmpty();
    }

    @Override
    public synchronized void close() {
        closeAll(parts);
    }

    private void startFailover(Home home) {
        FailoverTask failover =
                new FailoverTask(home, context.store(), dispatcher, context.availability(), context.admin("pool"));
        dispatcher.leaveToFailover(failover::leavesSuspendedPrinter);
        startTask("failover", failover);
    }

    private void startBackgroundTasks(Home home) {
        SearchIndexTask index = context.jobs().indexTask();
        startTask("search index", index);
        startTask(
                "retention",
                index.before(new RetentionTask(
                        home,
                        context.store(),
                        context.health(),
                        id -> folders.hasClaim(id) || listener.hasClaim(id) || archive.awaits(id))));
        startTask(
                "expiry",
                index.before(new ExpiryTask(home, context.store(), context.admin("expiry"), context.health())));
        startTask(
                "leftover files",
                index.before(new LeftoverFilesTask(home, context.store().disk())));
        reloader.onReload(new ConfigAudit(home, context.audit())::recordChanges);
        startTask("archiving", archive);
        parts.push(archive::stop);
        startTask("film reading", reading);
        parts.push(reading::stop);
        startTask("configuration", reloader);
        startTask("audit", context.audit()::flushAndRotate);
        forwarder.ifPresent(task -> startTask("audit messages", task));
        startTask(
                "disk space",
                new DiskSpaceTask(
                        dispatcher, context.diskBudget(), context.store(), context.newRequeuer(), home.clock()));
        WaitingInputService inputs = new WaitingInputService(home);
        List<WaitingInput.Source> sources = List.of(folders, new GatheringStudies(listener::waiting, home.clock()));
        startTask("waiting inputs", () -> inputs.publish(sources, context.composing()));

        startTask("folder time limits", folders::checkTimeLimits);
        startTask("database index", new DatabaseIndexTask(context.database(), context.health()));
    }

    private void registerHealthChecks(Home home, HotFolderComponent hotFolders) {
        health.register(
                "hot-folders",
                () -> hotFolders.unwatched().stream()
                        .map(kind -> "no route is running from " + kind.uri())
                        .toList());
        health.register(
                "gathered-studies",
                () -> Stream.concat(folders.problems().stream(), gathered.problems().stream())
                        .toList());
        health.register("dicom-listener", listener::problems);
        health.register("hl7-listener", hl7::problems);
        health.register("outages", context.health()::problems);
        health.register("calibrations", new CalibrationService(home)::problems);
        health.register("audit", context.audit()::problems);
        forwarder.ifPresent(task -> health.register("audit-messages", task::problems));
        health.register("lanes", dispatcher::problems);
        health.registerDisk(home.data());
        health.registerDisk(home.outbox());
    }

    private static void warnOfConfiguration(Home home) {
        Stream.concat(home.config().warnings().stream(), home.settings().warnings().stream())
                .forEach(warning -> LOG.log(Level.WARNING, warning));
        home.config()
                .printers()
                .forEach(printer -> printer.problems()
                        .forEach(problem -> LOG.log(Level.WARNING, problem + "; this printer's jobs wait")));
        if (home.config().general("PRINT").text("Spooler").isPresent()) {
            LOG.log(
                    Level.WARNING,
                    home.config().general("PRINT").place("Spooler")
                            + " is set, so dcmpsprt starts a spooler, and DCMTK's own would take this gateway's commands; remove the key");
        }
        if (home.config().printers().isEmpty()) {
            LOG.log(
                    Level.WARNING,
                    Home.PRINTERS_FILE + " has no section with Type = PRINTER, so nothing can be printed");
        }
    }

    /** A held part of a study whose images have gone into a later job. */
    private void cancelSuperseded(String job, String laterJob) throws IOException {
        try {
            context.admin("listener").cancel(job, laterJob);
        } catch (BadInputException handledMeanwhile) {
            LOG.log(
                    Level.WARNING,
                    "job " + job + " is part of a later job, but could not be cancelled: " + handledMeanwhile.code());
        }
    }

    private void printThroughRoute(PrintRequest request, PrintAttempt attempt) throws IOException {
        new PrintRouteInvoker(routes).run(request, attempt);
    }

    private HotFolderRegistry folders() {
        return folders;
    }

    private void startPrinting() throws InterruptedException {
        long deadline = System.nanoTime() + FIRST_POLL.toNanos();
        // An urgent command in a backlog goes first only if the backlog is in the queue before printing begins.
        dispatcher.printWhen(() -> folders.haveCaughtUp() || System.nanoTime() - deadline > 0);
        while (!folders.wereAllPolled() && deadline - System.nanoTime() > 0) {
            Thread.sleep(2);
        }
    }

    private <T extends Closeable> T own(T part) {
        parts.push(part);
        return part;
    }

    private void startTask(String name, PollingThread.PollTask task) {
        PollingThread worker = new PollingThread(name, task);
        health.registerThread("the " + name + " task", worker);
        worker.start();
        parts.push(() -> {
            worker.stop();
            worker.join(Duration.ofSeconds(5));
        });
    }

    private static void closeAll(Deque<Closeable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (IOException problem) {
                LOG.log(Level.WARNING, "while stopping: " + ErrorMessages.cause(problem));
            }
        }
    }
}
