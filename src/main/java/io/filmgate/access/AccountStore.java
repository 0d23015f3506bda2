package io.filmgate.access;

import io.filmgate.queue.HomeLocks;
import io.filmgate.support.Json;
import io.filmgate.support.OutageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** {@code data/access/accounts.json}, which the gateway and the commands beside it both change. */
final class AccountStore {
    private static final int FORMAT = 1;

    /** Closing a lock file drops all of the process's locks on it, so only one thread may have it open. */
    private static final Object IN_PROCESS = new Object();

    record Stored(int format, List<Account> accounts) {
        Stored {
            accounts = List.copyOf(accounts);
        }
    }

    interface Edit {
        void apply(List<Account> accounts) throws IOException;
    }

    private final AccessFiles files;
    private final Path file;
    private byte[] lastRead = {};
    private List<Account> accounts = List.of();

    AccountStore(Path data) {
        this.files = new AccessFiles(data);
        this.file = files.folder().resolve("accounts.json");
    }

    /** It compares the bytes, since a file's time can miss a change, and a removal must count at once. */
    synchronized List<Account> all() throws IOException {
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (bytes.length == 0 || !Arrays.equals(bytes, lastRead)) {
                accounts = Json.read(file, Stored.class, FORMAT).accounts();
                lastRead = bytes;
            }
            return accounts;
        } catch (NoSuchFileException none) {
            return List.of();
        }
    }

    void change(Edit edit) throws IOException {
        synchronized (IN_PROCESS) {
            try (HomeLocks locks = new HomeLocks(files.makeFolder());
                    HomeLocks.Lease unused = locks.awaitJob("accounts", 10)
                            .orElseThrow(() -> new OutageException("another process is changing the accounts"))) {
                files.giveToGateway(files.folder().resolve("lock"));
                List<Account> edited = new ArrayList<>(all());
                edit.apply(edited);
                edited.sort(Comparator.comparing(Account::name));
                files.write(file, Json.text(new Stored(FORMAT, edited)));
            }
        }
    }
}
