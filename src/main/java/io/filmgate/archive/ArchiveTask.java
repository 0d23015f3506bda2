package io.filmgate.archive;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.config.Home;
import io.filmgate.config.PacsProfile;
import io.filmgate.events.Event;
import io.filmgate.events.EventReader;
import io.filmgate.pacs.PacsClient;
import io.filmgate.pacs.PacsClients;
import io.filmgate.pacs.PacsException;
import io.filmgate.queue.ArchiveStatus;
import io.filmgate.queue.JobDraft;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Archives done jobs, on a thread of its own. Each event of a job that is to be archived leaves an empty file in
 * {@code data/archive}, until the receipt says that it is over. So a job that a PACS refuses holds up no other.
 */
public final class ArchiveTask implements PollingThread.PollTask, EventReader.Listener {
    public static final String READER = "archive";

    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final Duration REST = Duration.ofMillis(250);
    private static final Duration RETRY = Duration.ofSeconds(30);

    /** A refusal may come only after a film has been drawn and sent, which is not worth doing often. */
    private static final Duration RETRY_REFUSED = Duration.ofMinutes(5);

    /** Until that time, the PACS's jobs that have failed before get this reason without an attempt. */
    private record Outage(String reason, long until) {}

    private final Home home;
    private final JobStore store;
    private final PacsClients clients;
    private final Path folder;
    private final Map<String, Long> dueAt = new ConcurrentSkipListMap<>();
    private final Map<String, Outage> outages = new HashMap<>();
    private final Map<String, String> reasons = new HashMap<>();
    private volatile @Nullable PacsClient running;
    private volatile boolean stopping;

    public ArchiveTask(Home home, JobStore store, PacsClients clients) throws IOException {
        this.home = home;
        this.store = store;
        this.clients = clients;
        this.folder = home.data().resolve(READER);
        waitingJobs(home).forEach(id -> dueAt.put(id, home.clock().nanoTime()));
    }

    /** The IDs of the done jobs that a gateway has yet to archive. */
    public static List<String> waitingJobs(Home home) throws IOException {
        return FileOperations.names(home.data().resolve(READER)).stream()
                .filter(JobId::isValid)
                .sorted()
                .toList();
    }

    @Override
    public boolean hear(Event event) throws IOException {
        String id = event.subject();
        if (List.of(Event.kindOf(JobState.DONE), Event.IDENTIFIED).contains(event.kind())
                && waiting(id).isPresent()) {
            store.disk().makePrivate(folder);
            store.disk().write(folder.resolve(id), new byte[0]);
            store.disk().sync(folder);
            store.disk().sync(home.data());
            dueAt.put(id, home.clock().nanoTime());
            return true;
        }
        return false;
    }

    /** Whether that job must not be deleted yet. */
    public boolean awaits(String id) {
        return dueAt.containsKey(id);
    }

    /** Tries the oldest job that is due. */
    @Override
    public synchronized Duration run() {
        long now = home.clock().nanoTime();
        for (Map.Entry<String, Long> job : dueAt.entrySet()) {
            if (now - job.getValue() >= 0 && !stopping) {
                String id = job.getKey();
                dueAt.put(id, now + RETRY.toNanos());
                try {
                    attempt(id, now);
                } catch (IOException diskTrouble) {
                    noteReason(id, ErrorMessages.withFolder(diskTrouble));
                }
                return PollingThread.AT_ONCE;
            }
        }
        return REST;
    }

    /** Ends the attempt that is under way. The next start makes it again. */
    public void stop() {
        stopping = true;
        Optional.ofNullable(running).ifPresent(PacsClient::cancel);
    }

    private void attempt(String id, long now) throws IOException {
        Optional<Receipt> receipt = waiting(id);
        if (receipt.isPresent()) {
            ArchiveStatus status = archive(receipt.get(), now);
            if (stopping && status.waits()) {
                return;
            }
            boolean noted = status.equals(receipt.get().archive()) || note(receipt.get(), status);
            if (status.waits()) {
                noteReason(id, status.reason());
            }
            if (status.waits() || !noted) {
                return;
            }
        }
        store.disk().delete(folder.resolve(id));
        dueAt.remove(id);
        reasons.remove(id);
    }

    private ArchiveStatus archive(Receipt receipt, long now) throws IOException {
        ArchiveStatus before = receipt.archive();
        Outage outage = outages.get(before.pacs());
        if (outage != null && !before.reason().isEmpty() && now - outage.until() < 0) {
            dueAt.put(receipt.id(), outage.until());
            return before.waiting(outage.reason(), before.films());
        }
        JobArchiver archiver = new JobArchiver(home, store.job(JobState.DONE, receipt.id()), receipt);
        try {
            PacsProfile pacs = home.config().pacs(before.pacs());
            try (PacsClient client = clients.open(pacs);
                    JobDraft scratch = store.draft(store.newId())) {
                running = client;
                String leftOut = archiver.run(pacs, client, scratch.workFolder());
                return before.ended(leftOut, archiver.stored());
            }
        } catch (PacsException trouble) {
            String reason = trouble.problem().message();
            long later = home.clock().nanoTime();
            if (trouble.problem().code() == ProblemCode.PACS_UNAVAILABLE) {
                outages.put(before.pacs(), new Outage(reason, later + RETRY.toNanos()));
                dueAt.put(receipt.id(), later + RETRY.toNanos() + 1);
            } else {
                dueAt.put(receipt.id(), later + RETRY_REFUSED.toNanos());
            }
            return before.waiting(reason, archiver.stored());
        } catch (BadInputException bad) {
            return bad.code() == ProblemCode.UNKNOWN_PACS
                    ? before.waiting(bad.getMessage(), before.films())
                    : before.ended(
                            "not every film was archived: the job's files cannot be used (" + bad.code() + ")",
                            archiver.stored());
        }
    }

    /** False if somebody else has the job for now. */
    private boolean note(Receipt receipt, ArchiveStatus status) throws IOException {
        JobFolder job = store.job(JobState.DONE, receipt.id());
        AtomicBoolean noted = new AtomicBoolean();
        store.locks().ifFree(job.id(), () -> {
            Optional<Receipt> now = job.storedReceipt();
            // An operator may have given the job up meanwhile.
            if (now.isPresent() && (now.get().archive().waits() || !status.waits())) {
                if (status.films().isEmpty() && !now.get().details().equals(receipt.details())) {
                    return; // It may have got a patient meanwhile.
                }
                job.noteArchive(status);
            }
            noted.set(true);
        });
        if (noted.get() && !status.waits()) {
            AuditEvent event = AuditEvent.of(Actor.gateway(READER), "archive", receipt)
                    .printer("")
                    .detail(status.films().size() + " of " + receipt.films() + " films, in " + status.pacs());
            store.audit().record(status.films().isEmpty() ? event.refused(status.state()) : event);
            LOG.log(
                    status.reason().isEmpty() ? Level.INFO : Level.WARNING,
                    "job " + job.id() + ": archive " + status.inWords());
        }
        return noted.get();
    }

    private void noteReason(String id, String reason) {
        if (!reasons.containsValue(reason)) {
            LOG.log(Level.WARNING, "job " + id + " waits to be archived: " + reason);
        }
        reasons.put(id, reason);
    }

    /** Empty if the job is gone, or has nothing more to be archived. */
    private Optional<Receipt> waiting(String id) throws IOException {
        JobFolder job = store.job(JobState.DONE, id);
        Optional<Receipt> receipt = job.storedReceipt();
        if (receipt.isEmpty() && !Files.isDirectory(store.folder(JobState.DONE))) {
            throw new NoSuchFileException(store.folder(JobState.DONE).toString());
        }
        return receipt.filter(found -> found.archive().waits());
    }
}
