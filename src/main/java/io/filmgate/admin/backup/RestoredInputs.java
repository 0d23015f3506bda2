package io.filmgate.admin.backup;

import io.filmgate.config.Home;
import io.filmgate.hotfolder.ClaimName;
import io.filmgate.queue.JobStore;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Empties the hot folders of a restored home: what lay in them may have printed since, or been half written. */
record RestoredInputs(Home home, JobStore store, Manifest manifest) {
    /** Has the hot folders' own layout, so that an input can be moved back. */
    Path folder() {
        return home.outbox().resolve("restored").resolve(manifest.madeAt().replaceAll("\\..*|\\W", ""));
    }

    /** Gives the number of inputs. */
    int setAside() throws IOException {
        int inputs = 0;
        for (String kind : List.of("print", "curves")) {
            for (Path entry : entries(home.inbox().resolve(kind))) {
                boolean hotFolder =
                        Files.isDirectory(entry) && !FileOperations.name(entry).startsWith(".");
                for (Path input : hotFolder ? entries(entry) : List.of(entry)) {
                    inputs += setAside(input);
                }
            }
        }
        if (!manifest.spool().isEmpty()) {
            // The spool may be DCMTK's database too. Its commands are named *.job, also while they are claimed.
            for (Path entry : entries(home.root().resolve(manifest.spool()))) {
                if (FileOperations.name(entry).toLowerCase(Locale.ROOT).contains(".job")
                        || ClaimName.parse(FileOperations.name(entry)).isPresent()) {
                    inputs += setAside(entry);
                }
            }
        }
        return inputs;
    }

    private int setAside(Path input) throws IOException {
        Optional<ClaimName> claim = ClaimName.parse(FileOperations.name(input));
        if (claim.isPresent() && store.traceOf(claim.get().id()).isPresent()) {
            store.disk().delete(input); // Its job has a copy.
            return 0;
        }
        Path target = folder().resolve(home.root().relativize(input));
        if (claim.isPresent()) {
            boolean taken = Files.exists(input.resolveSibling(claim.get().name()))
                    || Files.exists(target.resolveSibling(claim.get().name()));
            target = target.resolveSibling(
                    (taken ? claim.get().id() + "-" : "") + claim.get().name());
        }
        Files.createDirectories(target.getParent());
        store.disk().rename(input, target);
        return 1;
    }

    private static List<Path> entries(Path folder) throws IOException {
        return Files.isDirectory(folder) ? FileOperations.list(folder) : List.of();
    }
}
