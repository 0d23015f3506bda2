package io.filmgate.admin.backup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.config.Home;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.Actor;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Archives a home while its gateway works. It copies in the order in which things travel: inputs, then jobs, then what
 * is recorded of jobs. So whatever moves meanwhile moves to a place that is still to be copied.
 */
public final class Backup {
    /** Where studies are gathered. */
    static final List<String> STUDIES = List.of("data/gathered", "data/listener/studies");

    private static final int MOST_TRIES = 1000;
    private static final int LOOKS_FOR_A_JOB = 3;

    private final Home home;
    private final JobStore store;
    private final HomeCopier copier;

    private Backup(Home home, JobStore store, ArchiveWriter archive) {
        this.home = home;
        this.store = store;
        this.copier = new HomeCopier(home, archive);
    }

    /** The file appears only when it is whole, and only its owner can read it. It replaces nothing but an earlier backup. */
    public static Manifest write(Home home, JobStore store, Path file, Actor actor) throws IOException {
        return store.audit()
                .attempt(AuditEvent.of(actor, "backup", ""), () -> write(home, store, file.toAbsolutePath()));
    }

    private static Manifest write(Home home, JobStore store, Path file) throws IOException {
        Path folder = file.resolveSibling(".").normalize();
        if (Files.exists(file) && !ArchiveReader.isBackup(file)) {
            throw new BadInputException(
                    ProblemCode.NAME_TAKEN,
                    file + " exists, and is no backup",
                    "name a new file, such as filmgate.zip");
        }
        if (!Files.isDirectory(folder) || folder.startsWith(home.inbox())) {
            throw new BadInputException(
                    ProblemCode.BAD_REQUEST,
                    folder + (Files.isDirectory(folder) ? " is in the inbox" : " is no folder"),
                    "name a file in another folder");
        }
        Path draft = Files.createTempFile(folder, HomeCopier.DRAFT, ".tmp"); // Java makes it for its owner alone.
        draft.toFile().deleteOnExit(); // Ctrl-C and SIGTERM skip the finally block.
        try (OutputStream out = Files.newOutputStream(draft)) {
            ArchiveWriter archive = new ArchiveWriter(out);
            Manifest manifest = new Backup(home, store, archive).copyHome();
            archive.finish(manifest);
            AtomicFiles.sync(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            AtomicFiles.sync(folder);
            return manifest;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Manifest copyHome() throws IOException {
        String begun = store.now();
        Path root = home.root();
        List<Path> audit = store.audit().places();
        List<Path> jobFolders = Stream.of(JobState.values()).map(store::folder).toList();
        copier.passOver(audit::contains);
        copier.passOver(path -> jobFolders.contains(path.getParent()) && JobId.isValid(FileOperations.name(path)));

        for (Path folder : List.of(home.spool(), home.database())) {
            if (!folder.startsWith(root)) {
                copier.note(folder + " lies outside the home, and is not in the backup");
            }
        }
        copier.copyTree(home.inbox());
        boolean ownSpool = home.spool().startsWith(root) && !home.spool().equals(root);
        if (ownSpool) {
            copier.copyTree(home.spool());
        }
        for (String studies : STUDIES) {
            copyEach(root.resolve(studies).resolve("open"));
            copyEach(root.resolve(studies).resolve("ready"));
        }
        copyEach(store.images());
        int jobs = 0;
        for (String id : jobIds()) {
            jobs += copyJob(id) ? 1 : 0;
        }
        // An early position only repeats events, where a late one would skip some.
        for (String part : List.of("positions", "new", "log")) {
            copier.copyTree(home.data().resolve("events").resolve(part));
        }
        copier.copyTree(root);
        copyAudit(audit);
        return new Manifest(Manifest.FORMAT, begun, ownSpool ? copier.nameOf(home.spool()) : "", jobs, copier.notes());
    }

    /** Lists more than once, since a job may move into a folder that has just been listed. */
    private SortedSet<String> jobIds() throws IOException {
        SortedSet<String> ids = new TreeSet<>();
        for (int look = 0; look < LOOKS_FOR_A_JOB; look++) {
            for (JobState state : JobState.values()) {
                ids.addAll(store.ids(state));
            }
        }
        return ids;
    }

    /** False if it has been deleted. */
    private boolean copyJob(String id) throws IOException {
        for (int tries = 0, misses = 0; tries < MOST_TRIES; tries++) {
            Optional<JobFolder> job = store.find(id);
            if (job.isEmpty() && ++misses == LOOKS_FOR_A_JOB) {
                return false;
            }
            if (job.isPresent() && copier.copyWhole(job.get().path())) {
                return true;
            }
        }
        throw restless("job " + id);
    }

    /** A folder that has gone has moved on, to a place that is copied later. */
    private void copyEach(Path parent) throws IOException {
        copier.passOver(path -> parent.equals(path.getParent()));
        for (String name : FileOperations.names(parent)) {
            Path folder = parent.resolve(name);
            for (int tries = 0;
                    !name.startsWith(".") && Files.isDirectory(folder, NOFOLLOW_LINKS) && !copier.copyWhole(folder);
                    tries++) {
                if (tries == MOST_TRIES) {
                    throw restless(copier.nameOf(folder));
                }
            }
        }
    }

    /** The log, its head and its rotated files verify only if they are of one moment. */
    private void copyAudit(List<Path> places) throws IOException {
        List<OpenFile> files = new ArrayList<>();
        try {
            store.audit().whileStill(() -> {
                for (Path place : places) {
                    copier.openInto(files, place);
                }
                return files;
            });
            copier.add(files);
        } finally {
            for (OpenFile file : files) {
                file.close();
            }
        }
    }

    private static OutageException restless(String what) {
        return new OutageException(what + " kept changing while it was read; try again");
    }
}
