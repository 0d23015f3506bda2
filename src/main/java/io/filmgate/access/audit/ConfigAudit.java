package io.filmgate.access.audit;

import io.filmgate.config.Home;
import io.filmgate.config.Settings;
import io.filmgate.support.Actor;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.support.Sha256;
import io.filmgate.text.IgnoredFileNames;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** Records each configuration file and setting that is not as the gateway last saw it, also across a restart. */
public record ConfigAudit(Home home, AuditLog audit) {
    private static final int FORMAT = 1;

    /** The digests are keyed, since a setting may be a password. */
    record Seen(int format, Map<String, String> digests) {}

    /** {@code accepted} is false if the gateway has refused the edit. */
    public void recordChanges(boolean accepted) {
        try {
            compare(accepted);
        } catch (IOException problem) {
            System.getLogger(AuditLog.class.getName())
                    .log(
                            Level.WARNING,
                            "changes to the configuration will be audited at its next edit or start ("
                                    + ErrorMessages.cause(problem) + ")");
        }
    }

    private void compare(boolean accepted) throws IOException {
        Path file = new AuditFiles(home.data()).folder().resolve("configuration.json");
        Map<String, String> now = digests();
        Optional<Map<String, String>> stored =
                Json.readUnlessDamaged(file, Seen.class, FORMAT).map(Seen::digests);
        Map<String, String> before = stored.orElse(now);
        TreeSet<String> names = new TreeSet<>(before.keySet());
        names.addAll(now.keySet());
        for (String name : names) {
            if (!Objects.equals(before.get(name), now.get(name))) {
                AuditEvent change = AuditEvent.of(new Actor("file", ownerOf(name), ""), "change-config", name)
                        .detail(!before.containsKey(name) ? "added" : now.containsKey(name) ? "changed" : "removed");
                audit.record(accepted ? change : change.refused(ProblemCode.BAD_CONFIG));
            }
        }
        if (!stored.equals(Optional.of(now))) {
            AtomicFiles.write(file, Json.text(new Seen(FORMAT, now)));
        }
    }

    private Map<String, String> digests() throws IOException {
        AuditKey key = audit.key();
        Map<String, String> digests = new TreeMap<>();
        Map<String, String> defaults = Settings.defaults().all();
        home.settings().all().forEach((name, value) -> {
            if (!value.equals(defaults.get(name))) {
                digests.put(name, key.configDigest(value));
            }
        });
        List<String> files = new ArrayList<>(List.of(Home.PRINTERS_FILE, Home.SETTINGS_FILE));
        for (String folder : List.of("etc/presets", "etc/captions", "routes")) {
            FileOperations.names(home.root().resolve(folder)).stream()
                    .filter(name -> !IgnoredFileNames.is(name))
                    .forEach(name -> files.add(folder + "/" + name));
        }
        for (String name : files) {
            if (Files.isRegularFile(home.root().resolve(name))) {
                digests.put(name, key.configDigest(digestOf(home.root().resolve(name))));
            }
        }
        return digests;
    }

    private static String digestOf(Path file) {
        try {
            return Sha256.hex(file);
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** An editor leaves no name, and the file's owner is the nearest thing to one. */
    private String ownerOf(String name) {
        try {
            return Files.getOwner(home.root().resolve(name)).getName();
        } catch (IOException | InvalidPathException removedOrASetting) {
            return "";
        }
    }
}
