package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.support.Actor;
import io.filmgate.support.AtomicFiles;
import io.filmgate.text.ProblemCode;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Appends numbered lines, each chained to the one before. The caller holds the lock of {@link AuditFiles}. */
final class AuditChain {
    /** The action of a line that says that the head was missing or forged, so that lines before it may be gone. */
    static final String HEAD_LOST = "audit-head-lost";

    private final AuditFiles files;
    private final UnsentPatients patients;
    private @Nullable AuditKey key;

    AuditChain(AuditFiles files, UnsentPatients patients) {
        this.patients = patients;
        this.files = files;
    }

    void append(Instant at, AuditEvent event) throws IOException {
        Optional<ChainHead> stored = head();
        AuditKey secret = key();
        try (RandomAccessFile log = new RandomAccessFile(files.log().toFile(), "rw")) {
            ChainHead head = stored.isPresent() ? stored.get() : afterRotatedFiles();
            if (head.logBytes() != log.length()) {
                head = catchUp(head, log, secret);
            }
            if (stored.isEmpty()) {
                AuditEvent lost = AuditEvent.of(Actor.gateway("audit"), HEAD_LOST, "");
                head = write(log, head, at, lost.refused(ProblemCode.DAMAGED), secret);
            }
            patients.add(head.number() + 1, event.patientIds(), secret);
            write(log, head, at, event, secret).write(files.head(), secret);
        }
    }

    /** A log that does not end where its head says is left until the next line has settled that. */
    boolean rotate() throws IOException {
        ChainHead head = head().orElse(ChainHead.START);
        if (head.number() == 0 || head.logBytes() != Files.size(files.log())) {
            return false;
        }
        AtomicFiles.sync(files.log());
        AtomicFiles.sync(files.head());
        Files.move(files.log(), files.rotated(head.number()));
        Files.createFile(files.log());
        AtomicFiles.sync(files.folder());
        AtomicFiles.sync(files.data());
        new ChainHead(head.number(), head.mac(), 0).write(files.head(), key());
        return true;
    }

    /** A new key comes after its head, so that a key with no head is never the work of a crash. */
    AuditKey key() throws IOException {
        if (key == null && Files.notExists(files.key())) {
            AuditKey fresh = AuditKey.generate();
            files.makeFolders();
            ChainHead.START.write(files.head(), fresh);
            AtomicFiles.sync(files.head());
            AtomicFiles.write(files.key(), fresh.text());
            AtomicFiles.sync(files.folder());
        }
        if (key == null) {
            key = AuditKey.read(files.key());
        }
        return key;
    }

    /** A head that does not fit may be that of a key which was restored or made anew meanwhile. */
    private Optional<ChainHead> head() throws IOException {
        Optional<ChainHead> head = ChainHead.read(files.head(), key());
        if (head.isPresent()) {
            return head;
        }
        key = null;
        return ChainHead.read(files.head(), key());
    }

    private ChainHead afterRotatedFiles() throws IOException {
        return new ChainHead(files.rotated().keySet().stream().reduce(0L, Math::max), ChainHead.START.mac(), 0);
    }

    /**
     * The log is ahead of the head after a crash, and before the first chained line, which takes in those of format 1. If
     * it is behind, the head stands, so that the gap stays to be found.
     */
    private ChainHead catchUp(ChainHead head, RandomAccessFile log, AuditKey secret) throws IOException {
        long number = head.number();
        String mac = head.mac();
        try (BufferedReader lines =
                AuditFiles.lines(new FileInputStream(files.log().toFile()))) {
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                Optional<ChainedText> line = ChainedText.parse(text);
                if (line.isPresent() && line.get().number() > number) {
                    number = line.get().number();
                    mac = line.get().mac();
                } else if (number == 0) {
                    mac = secret.lineMac(mac, text);
                }
            }
        }
        if (log.length() > 0) {
            log.seek(log.length() - 1);
            if (log.read() != '\n') {
                log.write('\n');
            }
        }
        return new ChainHead(number, mac, log.length());
    }

    private static ChainHead write(RandomAccessFile log, ChainHead head, Instant at, AuditEvent event, AuditKey secret)
            throws IOException {
        ChainedText line = ChainedText.of(AuditLine.of(head.number() + 1, at, event, secret), head.mac(), secret);
        byte[] bytes = (line.text() + "\n").getBytes(UTF_8);
        try {
            log.seek(head.logBytes());
            log.write(bytes);
        } catch (IOException full) {
            log.setLength(head.logBytes());
            throw full;
        }
        return new ChainHead(line.number(), line.mac(), head.logBytes() + bytes.length);
    }
}
