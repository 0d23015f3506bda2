package io.filmgate.benchmark;

import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.Images;
import io.filmgate.config.Home;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.ObjectId;
import io.filmgate.gateway.HomeContext;
import io.filmgate.pacs.FolderPacs;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;

/**
 * Kills gateways and operators' commands at random moments, and counts films at the printer. Each round kills a
 * gateway and up to four commands. The operator looks in the tray before settling a held job, so no film may exist twice.
 */
final class KillTrial {
    private static final int FRAMES = 3;

    private final BenchmarkFixture bench;
    private final ScriptedPrinter printer;
    private final Random dice = new Random(20261225);
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ObjectId storedPrint;
    /** Each frame's pixels are its number. It is just large enough to be linked when it is uploaded. */
    private final byte[] cine = DicomFile.encode(Images.plain(32, 32)
            .put(Tag.ACCESSION_NUMBER, "A1")
            .put(Tag.STUDY_DATE, "20200115")
            .put(Tag.BITS_STORED, 8)
            .put(Tag.HIGH_BIT, 7)
            .putWords(
                    Tag.PIXEL_DATA,
                    IntStream.range(0, FRAMES * 32 * 32)
                            .map(at -> at / (32 * 32))
                            .toArray())
            .put(Tag.NUMBER_OF_FRAMES, FRAMES));

    private final int port;
    private final Map<String, Integer> filmsByLabel = new HashMap<>();
    private final Set<String> unacknowledged = ConcurrentHashMap.newKeySet();
    private int settled;
    private int gatewayKills;
    private final AtomicInteger commandKills = new AtomicInteger();

    private KillTrial(BenchmarkFixture bench, ScriptedPrinter printer, FolderPacs pacs) throws IOException {
        Files.write(bench.home.resolve("pacs/cine"), cine);
        this.bench = bench;
        this.printer = printer;
        this.storedPrint =
                Films.store(bench.database, Films.film(Films.image(bench.database, 2, 2, (column, row) -> 0)));
        Files.writeString(
                bench.config,
                Films.section("A", printer.port(), "Caption = false")
                        + Films.section("B", printer.port(), "Caption = false", "DefaultFilmSize = A4")
                        + pacs.section("PACS"));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    static void measure(BenchmarkFixture bench) throws Exception {
        try (ScriptedPrinter printer = new ScriptedPrinter();
                FolderPacs pacs = FolderPacs.start(bench.home.resolve("pacs"))) {
            new KillTrial(bench, printer, pacs).run(bench.count(1000, 10));
        }
    }

    private void run(int kills) throws Exception {
        for (int round = 0; gatewayKills + commandKills.get() < kills; round++) {
            List<List<String>> actions = actions(true);
            List<CompletableFuture<?>> commands = new ArrayList<>();
            while (commands.size() < 4 && !actions.isEmpty()) {
                commands.add(killMidway(actions.remove(0), dice.nextInt(12_000_000)));
            }
            drop(2 * round);
            drop(2 * round + 1);
            int films = printer.films().size() + dice.nextInt(30);
            Process gateway = start();
            unacknowledged.forEach(this::upload);
            actions.stream().limit(4).forEach(this::post);
            for (int waited = 0; waited < 1500 && printer.films().size() < films; waited += 2) {
                Thread.sleep(2);
            }
            LockSupport.parkNanos(dice.nextInt(30_000_000));
            gateway.destroyForcibly().waitFor();
            gatewayKills++;
            commands.forEach(CompletableFuture::join);
            if (round % 10 == 9) {
                System.err.println(gatewayKills + commandKills.get() + " kills, "
                        + printer.films().size() + " films");
            }
        }
        start();
        Awaitility.await()
                .atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> {
                    unacknowledged.forEach(label -> upload(label).join());
                    List<List<String>> actions = actions(false);
                    actions.forEach(action -> post(action).join());
                    return actions.isEmpty()
                            && unacknowledged.isEmpty()
                            && isInboxEmpty()
                            && jobs(JobState.QUEUED).isEmpty()
                            && jobs(JobState.AWAITING_RELEASE).isEmpty();
                });
        report();
    }

    /** An action takes its lock just before it takes effect, so that is when the time to the kill starts. */
    private CompletableFuture<?> killMidway(List<String> action, long nanos) throws IOException {
        Process command =
                bench.start(new ProcessBuilder(command(action)).redirectOutput(ProcessBuilder.Redirect.DISCARD));
        return CompletableFuture.runAsync(
                () -> {
                    while (command.isAlive() && !holdsLock(command)) {
                        LockSupport.parkNanos(2_000_000);
                    }
                    LockSupport.parkNanos(nanos);
                    commandKills.addAndGet(
                            command.destroyForcibly().onExit().join().exitValue() == 128 + 9 ? 1 : 0);
                },
                work -> new Thread(work).start());
    }

    private static boolean holdsLock(Process command) {
        try {
            return Files.readString(Path.of("/proc/locks")).contains(" WRITE " + command.pid() + " ");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private Process start() throws IOException {
        return bench.gateway("filmgate.http.port=" + port, "filmgate.settle=30ms", "filmgate.long-settle=60ms");
    }

    /** A spool command, a folder with a ticket that mostly awaits release, and an upload and an order, each with a key. */
    private void drop(int round) throws IOException {
        TestHome.drop(
                bench.home.resolve("inbox/spool"),
                "trial_A_" + round + ".job",
                Films.command(storedPrint, "label trial_A_" + round + ".job"));
        Path folder = Files.createDirectory(bench.home.resolve("folder" + round));
        Files.write(folder.resolve("cine"), cine);
        Files.writeString(
                folder.resolve("print.job"),
                "layout 1 1\nlabel folder" + round + "\n" + (round % 3 == 0 ? "" : "release on\n"));
        String target = round % 2 == 0 ? "A" : "B";
        Files.createDirectories(bench.home.resolve("inbox/print").resolve(target));
        bench.dropFile(target, folder);
        unacknowledged.add("upload" + round);
        unacknowledged.add("order" + round);
        filmsByLabel.put("order" + round, FRAMES);
        filmsByLabel.putAll(Map.of("trial_A_" + round + ".job", 1, "folder" + round, FRAMES, "upload" + round, FRAMES));
    }

    /** What an operator would do about the jobs as they lie, and with {@code meddle} some moves and cancels besides. */
    private List<List<String>> actions(boolean meddle) throws IOException {
        List<List<String>> actions = new ArrayList<>();
        for (Receipt held : jobs(JobState.HELD)) {
            actions.add(List.of(isInTray(held) ? "printed" : "retry", held.id()));
            settled++;
        }
        jobs(JobState.FAILED).stream()
                .filter(job -> job.code().equals("cancelled") && !isInTray(job))
                .forEach(job -> actions.add(List.of("retry", job.id())));
        // Two desks ask for each job, for different printers.
        for (Receipt waiting : jobs(JobState.AWAITING_RELEASE)) {
            actions.add(List.of("release", waiting.id(), "--printer", "A"));
            actions.add(List.of("release", waiting.id(), "--printer", "B"));
        }
        for (Receipt job : meddle ? jobs(JobState.QUEUED) : List.<Receipt>of()) {
            switch (dice.nextInt(3)) {
                case 0 -> actions.add(List.of("cancel", job.id()));
                case 1 -> actions.add(List.of("move", job.id(), job.printer().equals("A") ? "B" : "A"));
                default -> {}
            }
        }
        Collections.shuffle(actions, dice);
        return actions;
    }

    private boolean isInTray(Receipt job) {
        return printer.labels().stream().filter(labelOf(job)::equals).count() > job.filmsAccepted();
    }

    private static String labelOf(Receipt job) {
        return job.key().isEmpty() ? job.source() : job.key();
    }

    private List<Receipt> jobs(JobState state) throws IOException {
        try (HomeContext context = HomeContext.open(Home.read(bench.home, List.of()))) {
            return context.jobs()
                    .list(new JobQueryService.Query(Set.of(state), "", "", "", Integer.MAX_VALUE))
                    .jobs();
        }
    }

    private boolean isInboxEmpty() throws IOException {
        for (String folder : List.of("spool", "print/A", "print/B")) {
            if (!TestHome.entries(bench.home.resolve("inbox").resolve(folder)).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private List<String> command(List<String> action) {
        List<String> words = new ArrayList<>(
                List.of(BenchmarkFixture.launcher("filmgate"), "jobs", "--home", bench.home.toString()));
        words.addAll(action);
        return words;
    }

    private CompletableFuture<?> upload(String label) {
        boolean order = label.startsWith("order");
        return http.sendAsync(
                        request((order ? "orders?accession=A1" : "jobs?name=" + label) + "&printer=B&layout=1+1&label="
                                        + label)
                                .header("Idempotency-Key", label)
                                .POST(HttpRequest.BodyPublishers.ofByteArray(order ? new byte[0] : cine))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .handle((answer, cut) -> answer != null && answer.statusCode() < 300 && unacknowledged.remove(label));
    }

    private CompletableFuture<?> post(List<String> action) {
        String path = "jobs/" + action.get(1) + "/" + action.get(0)
                + switch (action.get(0)) {
                    case "move" -> "?ifState=queued&printer=" + action.get(2);
                    case "release" -> "?printer=" + action.get(3);
                    default -> "";
                };
        return http.sendAsync(
                        request(path).POST(HttpRequest.BodyPublishers.noBody()).build(),
                        HttpResponse.BodyHandlers.discarding())
                .handle((answer, cut) -> answer);
    }

    private HttpRequest.Builder request(String rest) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/" + rest))
                .header("Authorization", bench.authorization());
    }

    /** A job that was cancelled with its film in the tray stays cancelled, and its later films are not due. */
    private void report() throws IOException {
        List<String> films = printer.films().stream()
                .map(film -> film.label() + " " + film.pixels(1)[0])
                .toList();
        Set<String> printed = new HashSet<>(films);
        Map<String, Integer> due = new HashMap<>(filmsByLabel);
        jobs(JobState.FAILED).stream()
                .filter(job -> job.code().equals("cancelled"))
                .forEach(job -> due.put(labelOf(job), job.filmsAccepted() + 1));
        long lost = due.entrySet().stream()
                .flatMap(job -> IntStream.range(0, job.getValue()).mapToObj(film -> job.getKey() + " " + film))
                .filter(film -> !printed.contains(film))
                .count();
        System.out.println(gatewayKills + " gateways and " + commandKills + " commands killed, " + due.size()
                + " jobs, " + films.size() + " films, " + settled + " looks in the tray");
        printed.stream()
                .filter(film -> Collections.frequency(films, film) > 1)
                .forEach(film -> System.out.println("doubled: " + film));
        bench.figures.atMost("films lost", lost, "", 0);
        bench.figures.atMost("films doubled", films.size() - printed.size(), "", 0);
    }
}
