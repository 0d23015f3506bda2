package io.filmgate.benchmark;

import io.filmgate.admin.JobQueryService;
import io.filmgate.compose.Images;
import io.filmgate.config.Home;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.ObjectId;
import io.filmgate.gateway.HomeContext;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.testing.Films;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/**
 * Kills gateways and operators' commands at random moments, and counts films at the printer. Each round kills one of
 * each. The operator looks in the tray before settling a held job, so no film may exist twice.
 */
final class KillTrial {
    private static final int FRAMES = 3;

    private final BenchmarkFixture bench;
    private final ScriptedPrinter printer;
    private final Random dice = new Random(20261225);
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ObjectId storedPrint;
    private final byte[] cine = DicomFile.encode(
            Images.plain(1, 1).putWords(Tag.PIXEL_DATA, 0, 1, 2).put(Tag.NUMBER_OF_FRAMES, FRAMES));
    private final int port;
    private final Map<String, Integer> filmsByLabel = new HashMap<>();
    private final Set<String> unacknowledged = ConcurrentHashMap.newKeySet();
    private int settled;

    private KillTrial(BenchmarkFixture bench, ScriptedPrinter printer) throws IOException {
        this.bench = bench;
        this.printer = printer;
        this.storedPrint =
                Films.store(bench.database, Films.film(Films.image(bench.database, 2, 2, (column, row) -> 0)));
        Files.writeString(
                bench.config,
                Films.section("A", printer.port(), "Caption = false")
                        + Films.section("B", printer.port(), "Caption = false", "DefaultFilmSize = A4"));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    static void measure(BenchmarkFixture bench) throws Exception {
        try (ScriptedPrinter printer = new ScriptedPrinter()) {
            new KillTrial(bench, printer).run(bench.count(500, 3));
        }
    }

    private void run(int rounds) throws Exception {
        for (int round = 0; round < rounds; round++) {
            List<List<String>> actions = actions(true);
            Process gateway = start();
            Process operator =
                    bench.start(new ProcessBuilder(command(actions.isEmpty() ? List.of("list") : actions.remove(0)))
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD));
            drop(round);
            unacknowledged.forEach(this::upload);
            actions.forEach(this::post);
            Thread.sleep(dice.nextInt(900));
            gateway.destroyForcibly().waitFor();
            Thread.sleep(dice.nextInt(300));
            operator.destroyForcibly().waitFor();
            if (round % 50 == 49) {
                System.err.println("round " + (round + 1) + ": " + filmsByLabel.size() + " jobs, "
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
                            && jobs(JobState.QUEUED).isEmpty()
                            && isInboxEmpty();
                });
        report(2 * rounds);
    }

    private Process start() throws IOException {
        return bench.gateway("filmgate.http.port=" + port, "filmgate.settle=30ms", "filmgate.long-settle=60ms");
    }

    /** A spool command, a folder with a ticket, and an upload with a key. */
    private void drop(int round) throws IOException {
        TestHome.drop(
                bench.home.resolve("inbox/spool"),
                "trial_A_" + round + ".job",
                Films.command(storedPrint, "label trial_A_" + round + ".job"));
        Path folder = Files.createDirectory(bench.home.resolve("folder" + round));
        Files.write(folder.resolve("cine"), cine);
        Files.writeString(folder.resolve("print.job"), "layout 1 1\nlabel folder" + round + "\n");
        bench.dropFile(round % 2 == 0 ? "A" : "B", folder);
        unacknowledged.add("upload" + round);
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
        for (Receipt job : meddle ? jobs(JobState.QUEUED) : List.<Receipt>of()) {
            switch (dice.nextInt(4)) {
                case 0 -> actions.add(List.of("cancel", job.id()));
                case 1 -> actions.add(List.of("move", job.id(), job.printer().equals("A") ? "B" : "A"));
                default -> {}
            }
        }
        Collections.shuffle(actions, dice);
        return actions;
    }

    private boolean isInTray(Receipt job) {
        return printer.labels().stream().filter(job.source()::equals).count() > job.filmsAccepted();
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
        return Stream.concat(
                        Stream.of(BenchmarkFixture.launcher("filmgate"), "jobs", "--home", bench.home.toString()),
                        action.stream())
                .toList();
    }

    private CompletableFuture<?> upload(String label) {
        return http.sendAsync(
                        request("?printer=B&layout=1+1&name=" + label + "&label=" + label)
                                .header("Idempotency-Key", label)
                                .POST(HttpRequest.BodyPublishers.ofByteArray(cine))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .handle((answer, cut) -> answer != null && answer.statusCode() < 300 && unacknowledged.remove(label));
    }

    private CompletableFuture<?> post(List<String> action) {
        String path =
                "/" + action.get(1) + "/" + action.get(0) + (action.size() > 2 ? "?printer=" + action.get(2) : "");
        return http.sendAsync(
                        request(path).POST(HttpRequest.BodyPublishers.noBody()).build(),
                        HttpResponse.BodyHandlers.discarding())
                .handle((answer, cut) -> answer);
    }

    private HttpRequest.Builder request(String rest) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/jobs" + rest));
    }

    /** A job that was cancelled with its film in the tray stays cancelled, and its later films are not due. */
    private void report(int kills) throws IOException {
        List<String> films = printer.films().stream()
                .map(film -> film.label() + " " + film.pixels(1)[0])
                .toList();
        Set<String> printed = new HashSet<>(films);
        Map<String, Integer> due = new HashMap<>(filmsByLabel);
        jobs(JobState.FAILED).stream()
                .filter(job -> job.code().equals("cancelled"))
                .forEach(job -> due.put(job.source(), job.filmsAccepted() + 1));
        long lost = due.entrySet().stream()
                .flatMap(job -> IntStream.range(0, job.getValue()).mapToObj(film -> job.getKey() + " " + film))
                .filter(film -> !printed.contains(film))
                .count();
        System.out.println(kills + " kills, " + due.size() + " jobs, " + films.size() + " films, " + settled
                + " looks in the tray");
        bench.figures.atMost("films lost", lost, "", 0);
        bench.figures.atMost("films doubled", films.size() - printed.size(), "", 0);
    }
}
