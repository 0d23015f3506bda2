package io.filmgate.access.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.Json;
import io.filmgate.support.PollingThread;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sends the log's lines to the audit repository, in order and at least once. Nothing waits for it. */
public final class AuditForwarder implements PollingThread.PollTask {
    private static final System.Logger LOG = System.getLogger(AuditLog.class.getName());
    private static final int FORMAT = 1;
    private static final int LINES_A_CONNECTION = 200;
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(5);

    /** The last line that the repository has taken. {@code offset} is where it ends in its file, and only saves time. */
    record Sent(int format, long number, long offset) {}

    private record Batch(List<AuditLine> lines, Sent end) {}

    private final Home home;
    private final SyslogRepository repository;
    private final AuditFiles files;
    private final UnsentPatients patients;
    private final AuditLog audit;
    private Sent sent;
    private volatile List<String> problems = List.of();

    /** A repository that is new gets the lines from now on. If its position is damaged, it gets them all again. */
    private AuditForwarder(Home home, AuditLog audit, SyslogRepository repository) throws IOException {
        this.home = home;
        this.repository = repository;
        this.files = new AuditFiles(home.data());
        this.patients = new UnsentPatients(home);
        this.audit = audit;
        if (Files.notExists(positionFile())) {
            AtomicFiles.write(positionFile(), Json.text(new Sent(FORMAT, lastNumber(), 0)));
        }
        sent = Json.readUnlessDamaged(positionFile(), Sent.class, FORMAT).orElse(new Sent(FORMAT, 0, 0));
        files.locked(() -> patients.keepAfter(sent.number()));
    }

    /** Empty if no repository is set, and then no patient's ID stays behind for one. */
    public static Optional<AuditForwarder> of(Home home, AuditLog audit) throws IOException {
        Optional<SyslogRepository> repository = SyslogRepository.of(home);
        if (repository.isEmpty()) {
            new UnsentPatients(home).delete();
            return Optional.empty();
        }
        return Optional.of(new AuditForwarder(home, audit, repository.get()));
    }

    /** For the gateway's health. */
    public List<String> problems() {
        return problems;
    }

    @Override
    public synchronized Duration run() {
        try {
            boolean more = sendBatch();
            problems = List.of();
            return more ? PollingThread.AT_ONCE : PollingThread.SECOND;
        } catch (IOException failed) {
            String problem = "audit messages for " + repository.host() + " wait (" + ErrorMessages.cause(failed) + ")";
            if (problems.isEmpty()) {
                LOG.log(Level.WARNING, problem);
            }
            problems = List.of(problem);
            return AFTER_FAILURE;
        }
    }

    private boolean sendBatch() throws IOException {
        long last = lastNumber();
        if (last < sent.number()) {
            sent = new Sent(FORMAT, 0, 0); // The log has been replaced, and its numbers are used anew.
        }
        if (last == sent.number()) {
            return false;
        }
        Batch batch = read(sent.offset(), last);
        if (batch.lines().isEmpty() || batch.lines().get(0).number() != sent.number() + 1) {
            batch = read(0, last);
        }
        if (!batch.lines().isEmpty()) {
            send(batch.lines());
        }
        AtomicFiles.write(positionFile(), Json.text(batch.end()));
        sent = batch.end();
        files.locked(() -> patients.keepAfter(sent.number()));
        return sent.number() < last;
    }

    /** From the file that holds the next line. If that has lost its lines, the batch ends after them. */
    private Batch read(long from, long last) throws IOException {
        record Opened(FileInputStream in, long lastNumber) {}
        Opened file = files.locked(() -> {
            Map.Entry<Long, Path> rotated = files.rotated().higherEntry(sent.number());
            return rotated == null
                    ? new Opened(new FileInputStream(files.log().toFile()), last)
                    : new Opened(new FileInputStream(rotated.getValue().toFile()), rotated.getKey());
        });
        List<AuditLine> found = new ArrayList<>();
        try (BufferedReader lines = AuditFiles.lines(file.in())) {
            long offset = file.in().skip(Math.max(0, from));
            Sent end = new Sent(FORMAT, file.lastNumber(), 0);
            for (String text = lines.readLine();
                    text != null && found.size() < LINES_A_CONNECTION;
                    text = lines.readLine()) {
                offset += text.getBytes(UTF_8).length + 1;
                long number = ChainedText.parse(text).map(ChainedText::number).orElse(0L);
                if (number > sent.number() && number <= file.lastNumber()) {
                    AuditLine.parse(fitForXml(text)).ifPresent(found::add);
                    end = new Sent(FORMAT, number, offset);
                }
            }
            return new Batch(found, end);
        }
    }

    private void send(List<AuditLine> lines) throws IOException {
        Map<String, String> ids = files.locked(patients::read);
        String host = ownHost();
        DicomAuditMessages messages = new DicomAuditMessages(
                host,
                name -> home.config().find(name).flatMap(PrinterProfile::ipp).isPresent());
        repository.send(
                host,
                lines.stream()
                        .map(line -> new SyslogRepository.Message(
                                line.time(),
                                messages.xml(
                                        line,
                                        line.patients().stream()
                                                .map(hash ->
                                                        fitForXml(ids.getOrDefault(line.number() + " " + hash, hash)))
                                                .toList())))
                        .toList());
    }

    private long lastNumber() throws IOException {
        AuditKey key = audit.key();
        return files.locked(() -> ChainHead.read(files.head(), key))
                .orElseThrow(() -> new IOException("the audit log's head is missing or was changed"))
                .number();
    }

    /** A line that could not be made a message would hold up all after it. */
    private static String fitForXml(String text) {
        return text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", "?");
    }

    private Path positionFile() {
        return files.folder().resolve("sent.json");
    }

    private static String ownHost() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unnamed) {
            return "localhost";
        }
    }
}
