package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileOperations;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The IDs behind the hashes of those lines that the audit repository has yet to get, as {@code NUMBER HASH ID}. The file
 * exists only while a repository is set. The caller holds the lock of {@link AuditFiles}.
 */
final class UnsentPatients {
    private final Path file;
    private final boolean repositorySet;

    UnsentPatients(Home home) {
        this.file = new AuditFiles(home.data()).folder().resolve("unsent-patients");
        this.repositorySet = !home.settings().text(Setting.AUDIT_REPOSITORY).isEmpty();
    }

    /** A command does not see the gateway's {@code --set}, and goes by the file. */
    void add(long number, List<String> ids, AuditKey key) throws IOException {
        if (!ids.isEmpty() && (repositorySet || Files.exists(file))) {
            FileOperations.REAL.append(
                    file,
                    ids.stream()
                            .map(id -> number + " " + key.patientHash(id) + " " + SafeText.mask(id, '?') + "\n")
                            .collect(Collectors.joining()));
        }
    }

    /** By {@code NUMBER HASH}. */
    Map<String, String> read() throws IOException {
        Map<String, String> ids = new HashMap<>();
        for (String line : lines()) {
            String[] parts = line.split(" ", 3);
            ids.put(parts[0] + " " + parts[1], parts[2]);
        }
        return ids;
    }

    /** It also makes the file, which tells commands to add to it. */
    boolean keepAfter(long number) throws IOException {
        List<String> all = lines();
        List<String> kept = all.stream()
                .filter(line -> Long.parseLong(line.substring(0, line.indexOf(' '))) > number)
                .toList();
        if (kept.size() < all.size() || Files.notExists(file)) {
            AtomicFiles.write(file, kept.stream().map(line -> line + "\n").collect(Collectors.joining()));
        }
        return true;
    }

    void delete() throws IOException {
        Files.deleteIfExists(file);
    }

    private List<String> lines() throws IOException {
        try {
            return new String(Files.readAllBytes(file), UTF_8)
                    .lines()
                    .filter(line -> line.matches("(?s)\\d{1,18} [0-9a-f]{32} .+"))
                    .toList();
        } catch (NoSuchFileException none) {
            return List.of();
        }
    }
}
