package io.filmgate.admin.backup;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.config.Home;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Settings;
import io.filmgate.gather.RestoredStudies;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.RestoredJobs;
import io.filmgate.support.Actor;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ByteSize;
import io.filmgate.support.FileOperations;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Makes a new home from a backup, in which nothing prints until a person says so. */
public final class Restore {
    private static final String STAGING = ".restoring";

    /**
     * What waits for a person in the new home.
     *
     * @param studies those that were being gathered, and will be held when the gateway starts
     * @param inputs the files that were moved from the hot folders to {@code setAside}
     */
    public record Result(Manifest manifest, int heldJobs, int studies, int inputs, Path setAside) {}

    private Restore() {}

    /** If it throws, the folder is as it was. */
    public static Result run(Path file, Path folder, Actor actor, FileOperations disk) throws IOException {
        Path root = folder.toAbsolutePath().normalize();
        requireEmpty(root);
        try (ArchiveReader archive = new ArchiveReader(file)) {
            ArchiveReader.Contents contents = archive.verify();
            requireRoom(root, contents.bytes(), disk);
            boolean existed = Files.exists(root);
            disk.makePrivate(root);
            // Within the home, which may be a mount of its own.
            Path staging = Files.createDirectory(root.resolve(STAGING));
            try {
                FileModes.set(staging, 0700);
                archive.extractTo(staging);
                Result result = holdAll(staging, contents.manifest(), actor, disk);
                publish(staging, root, disk);
                return result;
            } catch (IOException | RuntimeException failed) {
                for (Path made : entries(root)) {
                    FileOperations.REAL.delete(made);
                }
                if (!existed) {
                    Files.delete(root);
                }
                throw failed;
            }
        }
    }

    private static void requireEmpty(Path root) throws IOException {
        if (Files.exists(root) && (!Files.isDirectory(root) || !entries(root).isEmpty())) {
            throw new BadInputException(
                    ProblemCode.HOME_IN_USE,
                    root + " is not empty, and a restore overwrites nothing",
                    Files.exists(root.resolve(STAGING))
                            ? "a restore into it was cut short; empty it, and restore again"
                            : "name a new or empty folder with --home");
        }
    }

    private static List<Path> entries(Path root) throws IOException {
        return FileOperations.list(root).stream()
                .filter(entry -> !entry.endsWith("lost+found"))
                .toList();
    }

    private static void requireRoom(Path root, long bytes, FileOperations disk) throws BadInputException {
        Path existing = root;
        while (Files.notExists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (disk.freeBytes(existing) < bytes) {
            throw new BadInputException(
                    ProblemCode.NO_SPACE,
                    "the home needs " + ByteSize.inWords(bytes) + ", and " + existing + " has "
                            + ByteSize.inWords(disk.freeBytes(existing)) + " free",
                    "free some space first");
        }
    }

    private static Result holdAll(Path staging, Manifest manifest, Actor actor, FileOperations disk)
            throws IOException {
        // The home's own configuration is not read: it may name secrets that this machine does not have yet.
        Home home = Home.of(staging, PrintersConfig.parse(TextFile.of("", ""), staging), Settings.defaults());
        try (HomeLocks locks = new HomeLocks(home.data())) {
            JobStore store = new JobStore(home, locks, disk);
            int jobs = RestoredJobs.hold(store, manifest.madeAt());
            int studies = 0;
            for (String folder : Backup.STUDIES) {
                studies += RestoredStudies.mark(staging.resolve(folder), manifest.madeAt(), store);
            }
            RestoredInputs inputs = new RestoredInputs(home, store, manifest);
            int files = inputs.setAside();
            store.audit()
                    .record(AuditEvent.of(actor, "restore", "")
                            .detail("from a backup of " + manifest.madeAt() + "; jobs held: " + jobs));
            return new Result(manifest, jobs, studies, files, staging.relativize(inputs.folder()));
        }
    }

    /** No gateway starts without {@code etc}, so that comes last: a restore that is cut short never runs. */
    private static void publish(Path staging, Path root, FileOperations disk) throws IOException {
        settle(staging, root);
        List<Path> parts = FileOperations.list(staging);
        parts.sort(Comparator.comparing(part -> part.endsWith("etc")));
        for (Path part : parts) {
            disk.rename(part, root.resolve(part.getFileName()));
            disk.sync(root);
        }
        disk.delete(staging);
    }

    private static void settle(Path folder, Path root) throws IOException {
        for (Path child : FileOperations.list(folder)) {
            if (Files.isDirectory(child)) {
                settle(child, root);
            }
            FileModes.giveToOwnerOf(root, child);
            AtomicFiles.sync(child);
        }
    }
}
