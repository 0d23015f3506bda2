package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The chain's last line, kept apart from the log so that lines cut from its end are missed.
 *
 * @param logBytes the length of {@code audit.log} with that line
 */
record ChainHead(long number, String mac, long logBytes) {
    static final ChainHead START = new ChainHead(0, "0".repeat(32), 0);

    /** Empty if the file is missing, or was not written with that key. */
    static Optional<ChainHead> read(Path file, AuditKey key) throws IOException {
        try {
            String text = new String(Files.readAllBytes(file), US_ASCII);
            String[] parts = text.split(" ", -1);
            return parts.length == 4
                    ? Optional.of(new ChainHead(Long.parseLong(parts[0]), parts[1], Long.parseLong(parts[2])))
                            .filter(head -> head.text(key).equals(text))
                    : Optional.empty();
        } catch (NoSuchFileException | NumberFormatException unusable) {
            return Optional.empty();
        }
    }

    /** In place, which is whole or not at all: the text has a fixed length, and lies within one disk sector. */
    void write(Path file, AuditKey key) throws IOException {
        byte[] bytes = text(key).getBytes(US_ASCII);
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(bytes);
            if (out.length() > bytes.length) {
                out.setLength(bytes.length);
            }
        }
    }

    private String text(AuditKey key) {
        String head = padded(number) + " " + mac + " " + padded(logBytes);
        return head + " " + key.headMac(head) + "\n";
    }

    private static String padded(long value) {
        String digits = Long.toString(value);
        return "0".repeat(Math.max(0, 12 - digits.length())) + digits;
    }
}
