package io.filmgate.access.audit;

import io.filmgate.support.FileOperations;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The whole log as it was at one moment, whatever is appended or rotated while it is read.
 *
 * @param parts its files, oldest first
 * @param key empty if nothing was ever chained, or the key has been removed
 */
record AuditSnapshot(List<Part> parts, Optional<AuditKey> key, Optional<ChainHead> head) {
    record Part(String name, AuditLog.Work<BufferedReader> lines) {}

    static AuditSnapshot of(AuditFiles files) throws IOException {
        if (Files.notExists(files.data())) {
            return new AuditSnapshot(List.of(), Optional.empty(), Optional.empty());
        }
        return files.locked(() -> {
            List<Part> parts = new ArrayList<>();
            for (Path file : files.rotated().values()) {
                parts.add(new Part(
                        "data/audit/" + FileOperations.name(file), () -> AuditFiles.lines(Files.newInputStream(file))));
            }
            byte[] newest = Files.notExists(files.log()) ? new byte[0] : Files.readAllBytes(files.log());
            parts.add(new Part("data/audit.log", () -> AuditFiles.lines(new ByteArrayInputStream(newest))));
            if (Files.notExists(files.key())) {
                return new AuditSnapshot(parts, Optional.empty(), Optional.empty());
            }
            AuditKey key = AuditKey.read(files.key());
            return new AuditSnapshot(parts, Optional.of(key), ChainHead.read(files.head(), key));
        });
    }
}
