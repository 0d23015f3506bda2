package io.filmgate.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.OutageException;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Idempotency keys. A key is written before its job, and counts only while that job exists. */
public final class IdempotencyKeyStore {
    /** The content of a key's file. */
    public record Entry(int format, String job, String fingerprint) {}

    private final JobStore store;
    private final Path folder;
    private final FileOperations disk;

    public IdempotencyKeyStore(JobStore store) {
        this.store = store;
        this.folder = store.keys();
        this.disk = store.disk();
    }

    /** Names the key's file and its lock. */
    private static String digestOf(String key) {
        return Sha256.hex(key.getBytes(UTF_8));
    }

    /** The job that has this key already. Fails with {@code key-reused} if that job had other content. */
    public Optional<String> find(String key, String fingerprint) throws IOException {
        Optional<Entry> known = living(digestOf(key));
        if (known.isPresent() && !known.get().fingerprint().equals(fingerprint)) {
            throw new BadInputException(
                    ProblemCode.KEY_REUSED,
                    "job " + known.get().job() + " has this key but other content",
                    "give each job a key of its own");
        }
        return known.map(Entry::job);
    }

    /** The job that has this key, whatever its content. */
    public Optional<String> find(String key) throws IOException {
        return living(digestOf(key)).map(Entry::job);
    }

    /** Hold it from {@link #find} until the job that was given the key is on disk. */
    public HomeLocks.Lease lock(String key) throws IOException {
        return store.locks()
                .awaitJob(digestOf(key), 120)
                .orElseThrow(() -> new OutageException("a job with the same key is still being queued"));
    }

    public void put(String key, String job, String fingerprint) throws IOException {
        Files.createDirectories(folder);
        disk.replace(folder.resolve(digestOf(key)), Json.text(new Entry(1, job, fingerprint)));
        disk.sync(folder);
    }

    /** Deletes the keys of jobs that are gone. */
    public void sweep() throws IOException {
        for (String digest : FileOperations.names(folder)) {
            if (!digest.startsWith(".")) {
                store.locks().ifFree(digest, () -> {
                    try {
                        if (living(digest).isEmpty()) {
                            disk.delete(folder.resolve(digest));
                        }
                    } catch (BadInputException newer) {
                        // Only the release that wrote the key can tell whether its job is gone.
                    }
                });
            }
        }
    }

    private Optional<Entry> living(String digest) throws IOException {
        Optional<Entry> entry = Json.readUnlessDamaged(folder.resolve(digest), Entry.class, 1);
        return entry.isPresent() && store.find(entry.get().job()).isPresent() ? entry : Optional.empty();
    }
}
