package io.filmgate.gateway;

import io.filmgate.access.audit.AuditLog;
import io.filmgate.admin.HomeMigration;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.JobRequeuer;
import io.filmgate.config.Home;
import io.filmgate.dcmtk.TimeLimitedDatabase;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.PrintAttempt;
import io.filmgate.events.NoticeMigration;
import io.filmgate.health.HealthRegistry;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.hotfolder.PendingImageStore;
import io.filmgate.identify.IdentityService;
import io.filmgate.intake.ContentReader;
import io.filmgate.intake.DiskBudget;
import io.filmgate.intake.JobCommitter;
import io.filmgate.intake.JobPlanner;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.ProgressRegistry;
import io.filmgate.intake.UploadHandler;
import io.filmgate.intake.WorkloadLimits;
import io.filmgate.orders.OrderFetcher;
import io.filmgate.orders.OrderRules;
import io.filmgate.orders.OrderService;
import io.filmgate.pacs.PacsClients;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobEvents;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.PrinterPauseStore;
import io.filmgate.queue.RejectionHandler;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.support.MountGuard;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Opens a home for work, and wires together what a gateway and the commands beside it have in common. It is for
 * start-up code only: every other class is handed the parts that it uses. A process has at most one.
 */
public final class HomeContext implements Closeable {
    private final Home home;
    private final JobStore store;
    private final PrinterPauseStore pauses;
    private final HealthRegistry health = new HealthRegistry();
    private final JobEvents events = new JobEvents();
    private final WorkloadLimits limits = new WorkloadLimits();
    private final PacsClients pacs = new PacsClients();
    private final MountGuard mounts;
    private final TimeLimitedDatabase database;

    private final JobSubmitter submitter;
    private final PrinterAvailability availability;
    private final DiskBudget diskBudget;
    private final JobQueryService jobs;

    /** Takes over the locks, and closes them in the end. */
    public HomeContext(Home home, HomeLocks locks, FileOperations disk) throws IOException {
        this.home = home;
        this.store = new JobStore(home, locks, disk);
        HomeMigration.run(home, store);
        NoticeMigration.run(home.data().resolve("notices"), store);
        this.pauses = PrinterPauseStore.of(home, disk);
        this.mounts = new MountGuard(home.root(), home.data().resolve("folders.txt"));
        this.database = new TimeLimitedDatabase(home.database(), mounts);
        this.availability = new PrinterAvailability(pauses);
        this.diskBudget = new DiskBudget(home.data(), disk);
        this.jobs = new JobQueryService(store);

        ContentReader reader = new ContentReader(database);
        JobPlanner planner = new JobPlanner(
                home, reader, new RejectionHandler(store, events), limits, diskBudget, availability::isAvailable);
        this.submitter = new JobSubmitter(
                store, planner, reader, new JobCommitter(store, events), new ProgressRegistry(home.clock()));
    }

    public static HomeContext open(Home home) throws IOException {
        return new HomeContext(home, new HomeLocks(home.data()), FileOperations.REAL);
    }

    public Home home() {
        return home;
    }

    public JobStore store() {
        return store;
    }

    public PrinterPauseStore pauses() {
        return pauses;
    }

    public JobEvents events() {
        return events;
    }

    public JobSubmitter submitter() {
        return submitter;
    }

    public PacsClients pacs() {
        return pacs;
    }

    public AuditLog audit() {
        return store.audit();
    }

    /** For a part of the gateway that acts by itself. */
    public JobAdminService admin(String part) {
        return admin(Actor.gateway(part));
    }

    public JobAdminService admin(Actor actor) {
        return new JobAdminService(newRequeuer(), jobs, pauses, actor);
    }

    public IdentityService identities() {
        return new IdentityService(home, store, jobs, pacs);
    }

    public ProgressRegistry composing() {
        return submitter.composing();
    }

    public JobQueryService jobs() {
        return jobs;
    }

    /** The caller holds the right to print. Only jobs with a {@code wanted} ID are touched. */
    public Dispatcher newDispatcher(PrintAttempt.Pipeline pipeline, Predicate<String> wanted) throws IOException {
        return new Dispatcher(home, store, pauses, availability, health, events, pipeline, wanted);
    }

    /** For the orders that this dispatcher has. Without {@code rules}, they keep what they were queued with. */
    public OrderFetcher newOrderFetcher(Dispatcher dispatcher, Optional<OrderRules> rules) {
        return new OrderFetcher(submitter, events, pacs(), rules, dispatcher::jobsWaitingForStudy);
    }

    OrderService newOrderService(UploadHandler routes) {
        return new OrderService(routes, events, (id, actor) -> admin(actor).cancel(id));
    }

    HotFolderRegistry newHotFolders() throws IOException {
        return new HotFolderRegistry(submitter, new PendingImageStore(home, store, events), mounts, health);
    }

    public JobRequeuer newRequeuer() {
        return new JobRequeuer(home, store, events, submitter);
    }

    PrinterAvailability availability() {
        return availability;
    }

    DiskBudget diskBudget() {
        return diskBudget;
    }

    HealthRegistry health() {
        return health;
    }

    TimeLimitedDatabase database() {
        return database;
    }

    WorkloadLimits limits() {
        return limits;
    }

    @Override
    public void close() throws IOException {
        audit().flush();
        database.close();
        store.locks().close();
    }
}
