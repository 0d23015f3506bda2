package io.filmgate.listener;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.dicom.net.AssociationServer;
import io.filmgate.gather.ReadyStudy;
import io.filmgate.gather.StudyGatherer;
import io.filmgate.gather.StudySubmitter;
import io.filmgate.health.HealthRegistry;
import io.filmgate.intake.IntakeRoute;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.UnansweredJobs;
import io.filmgate.pacs.MoveDestination;
import io.filmgate.queue.JobStore;
import io.filmgate.scp.IncomingFolder;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The listener for C-ECHO, C-STORE and Print, with its files in {@code data/listener}. With the port off, it only
 * finishes the studies that an earlier run received.
 */
public final class DicomListener implements Closeable {
    private static final System.Logger LOG = System.getLogger("io.filmgate.listener");

    /** What exists while a route runs. */
    private record Running(
            StudyGatherer gatherer,
            StudySubmitter studies,
            Optional<ListenerPort<AssociationServer>> port,
            Optional<IncomingFolder> incoming) {}

    private final Home home;
    private final Optional<ListenerSettings> settings;
    private final JobStore store;
    private final JobSubmitter submitter;
    private final HealthRegistry health;
    private final PrintForwarder.Troubles printers;
    private final ReadyStudy.Replace replace;
    private final MoveDestination moves;
    private final Path folder;
    private final ListenerCounters counters = new ListenerCounters();
    private volatile @Nullable Running running;

    /** Refuses settings that no listener may start with, and opens no port yet. */
    public DicomListener(
            Home home,
            JobStore store,
            JobSubmitter submitter,
            HealthRegistry health,
            MoveDestination moves,
            PrintForwarder.Troubles printers,
            ReadyStudy.Replace replace)
            throws IOException {
        this.home = home;
        this.settings = ListenerSettings.of(home);
        this.store = store;
        this.submitter = submitter;
        this.health = health;
        this.moves = moves;
        this.printers = printers;
        this.replace = replace;
        this.folder = home.data().resolve("listener");
        loops().forEach(loop -> LOG.log(Level.WARNING, loop));
    }

    /** Listens, and gives what comes to the route, until {@link #close}. It can then be started again. */
    public synchronized void start(IntakeRoute route) throws IOException {
        if (running != null || settings.isEmpty() && !Files.isDirectory(folder)) {
            return;
        }
        store.disk().makePrivate(folder);
        // Nothing in it was answered with success.
        store.disk().delete(folder.resolve("incoming"));

        StudyGatherer gatherer = new StudyGatherer(
                folder.resolve("studies"),
                home.settings().duration(Setting.DICOM_QUIET),
                home.clock(),
                store,
                submitter.planner().rejections());
        StudySubmitter studies = new StudySubmitter(
                "received studies", gatherer, (study, overdue) -> false, submitter, route, replace, health);
        Optional<IncomingFolder> incoming = settings.map(
                on -> new IncomingFolder(folder.resolve("incoming"), on.reserveBytes(), on.maxObjectBytes()));
        Optional<ListenerPort<AssociationServer>> port = Optional.empty();
        if (settings.isPresent()) {
            UnansweredJobs unanswered =
                    new UnansweredJobs(folder.resolve("unanswered"), store, home.clock(), Duration.ofSeconds(10));
            PrintForwarder.Shared printing =
                    new PrintForwarder.Shared(submitter, route, incoming.orElseThrow(), unanswered, printers, counters);
            CallerHandler handler = new CallerHandler(home, settings.get(), printing, gatherer, moves, studies::wake);
            PortSettings where = settings.get().port();
            port = Optional.of(new ListenerPort<>(
                    where,
                    () -> AssociationServer.start(
                            where.address(), where.tls(), settings.get().limits(), handler),
                    store.locks(),
                    health));
        }
        running = new Running(gatherer, studies, port, incoming);
        studies.start();
        port.ifPresent(ListenerPort::start);
        incoming.ifPresent(files -> moves.open(files, home::config));
    }

    public boolean isOn() {
        return settings.isPresent();
    }

    /** Empty if it is off, or its port is busy. */
    public Optional<Integer> port() {
        return server().map(AssociationServer::port);
    }

    public int openAssociations() {
        return server().map(AssociationServer::openAssociations).orElse(0);
    }

    public ListenerCounters counters() {
        return counters;
    }

    /** The studies that are being gathered. */
    public List<StudyGatherer.Waiting> waiting() {
        return running().map(now -> now.gatherer().waiting()).orElse(List.of());
    }

    /** Whether a study that has come whole is yet to become a job. */
    public boolean isBusy() {
        return running().filter(now -> now.studies().isBusy()).isPresent();
    }

    /** Whether that job's study is still here, so that the job must not be deleted yet. */
    public boolean hasClaim(String jobId) {
        return StudyGatherer.holds(folder.resolve("studies"), jobId);
    }

    /** What is wrong, besides what it has told the health registry. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>(loops());
        Running now = running;
        if (now == null) {
            settings.ifPresent(on ->
                    problems.add(Setting.DICOM_PORT.key() + " is set, but no route is running from dicom-listener:"));
            return problems;
        }
        problems.addAll(now.gatherer().problems());
        problems.addAll(now.studies().problems());
        now.incoming()
                .flatMap(IncomingFolder::trouble)
                .ifPresent(cause -> problems.add("DICOM listener: it refuses all images: " + cause));
        if (server().filter(server -> !server.isListening()).isPresent()) {
            problems.add("DICOM listener: a thread has died; restart the gateway");
        }
        return problems;
    }

    /** Drops the associations. What was answered with success is on disk. */
    @Override
    public synchronized void close() throws IOException {
        Running was = running;
        running = null;
        moves.close();
        if (was != null) {
            try {
                if (was.port().isPresent()) {
                    was.port().get().close();
                }
            } finally {
                was.studies().stop();
            }
        }
    }

    private List<String> loops() {
        return settings.stream()
                .flatMap(on -> home.config().printers().stream().flatMap(printer -> on.loop(printer).stream()))
                .toList();
    }

    private Optional<Running> running() {
        return Optional.ofNullable(running);
    }

    private Optional<AssociationServer> server() {
        return running().flatMap(Running::port).flatMap(ListenerPort::server);
    }
}
