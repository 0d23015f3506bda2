package io.filmgate.dcmtk;

import io.filmgate.film.storedprint.MissingObjectException;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.MountGuard;
import io.filmgate.support.OutageException;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The database folder, used from one thread of its own, so that a share that hangs or goes is only an outage. */
public final class TimeLimitedDatabase implements Closeable {
    private static final int PATIENCE_SECONDS = 3;

    /** Something to look up. */
    public interface Query<T> {
        T on(DicomFolderIndex database) throws IOException;
    }

    private final Path folder;
    private final MountGuard guard;
    private final DicomFolderIndex database;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(work -> PollingThread.daemon("database", work));
    private volatile @Nullable Future<?> overdue;
    private @Nullable Object identity;
    private boolean checked;
    private boolean hadFiles;

    public TimeLimitedDatabase(Path folder, MountGuard guard) {
        this.folder = folder;
        this.guard = guard;
        this.database = new DicomFolderIndex(folder);
    }

    /** Gives the answer, a {@link BadInputException} for which the job is to blame, or an {@link OutageException}. */
    public <T> T ask(Query<T> query) throws IOException {
        Future<?> stuck = overdue;
        if (stuck != null && !stuck.isDone()) {
            throw outage("it does not answer");
        }
        Future<T> answer = thread.submit(() -> guarded(query));
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException | InterruptedException late) {
            overdue = answer;
            throw outage("it does not answer");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof BadInputException bad) {
                throw bad;
            }
            if (failed.getCause() instanceof IOException problem) {
                throw outage(ErrorMessages.cause(problem));
            }
            throw new IllegalStateException(failed.getCause());
        }
    }

    @Override
    public void close() {
        if (!thread.isShutdown()) {
            thread.execute(() -> {
                try {
                    database.close();
                } catch (IOException ignored) {
                    // It only held a watch.
                }
            });
            thread.shutdown();
        }
    }

    private <T> T guarded(Query<T> query) throws IOException {
        try {
            if (!checked || !Objects.equals(identity, identity())) {
                checkFolder();
            }
            return query.on(database);
        } catch (MissingObjectException missing) {
            checkFolder(); // The folder may have gone meanwhile.
            throw missing;
        } catch (IOException problem) {
            checked &= problem instanceof BadInputException;
            throw problem;
        }
    }

    /** An empty folder in the place of one that had files is a bare mount point. */
    private void checkFolder() throws IOException {
        guard.check(folder, false);
        Object now = identity();
        boolean empty;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            empty = !files.iterator().hasNext();
        }
        if (empty && hadFiles && !Objects.equals(now, identity)) {
            throw new OutageException("an empty folder has taken its place; mount it again");
        }
        hadFiles = !empty;
        if (!checked || !Objects.equals(now, identity)) {
            database.watch();
            database.forgetListing();
        }
        identity = now;
        checked = true;
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
    }

    private OutageException outage(String cause) {
        return new OutageException("the database folder " + folder + " is out of reach: " + cause);
    }
}
