package io.filmgate.benchmark;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.queue.JobId;
import io.filmgate.support.FileOperations;
import io.filmgate.support.TimeSource;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The start and the searches of a gateway with many jobs. */
final class ManyJobs {
    private static final String FIRST = "Z00000";

    private ManyJobs() {}

    static void awaitingRelease(BenchmarkFixture bench) throws Exception {
        Process first = bench.gateway();
        bench.upload(image(), "release=on");
        BenchmarkFixture.stop(first);
        double few = start(bench, "start, with one job");
        int jobs = bench.count(20_000, 50);
        copyTheJob(bench.home.resolve("data/awaiting-release"), jobs);
        bench.syncDisk();
        bench.figures.atMost("growth of the start", start(bench, "start, with " + jobs) / few, "x", 1.3);

        int port = freePort();
        bench.gateway("filmgate.http.port=" + port);
        String console = "http://127.0.0.1:" + port;
        bench.figures.show(
                "the first scan, right after the start", search(bench, console + "/api/patients?q=A", 1), "ms");
        for (String path : List.of("/api/patients?q=A", "/api/patients?q=family", "/api/jobs?q=P")) {
            List<Double> times = new ArrayList<>();
            for (int round = 1; round <= 21; round++) {
                times.add(search(bench, console + path, round * (jobs / 25)));
            }
            bench.figures.atMost("that search", bench.figures.show(path, times, "ms"), "ms", 100);
        }
    }

    /** The first search after a start, among done jobs. The start before them finds no index, and builds it. */
    static void firstSearch(BenchmarkFixture bench) throws Exception {
        Path done = bench.home.resolve("outbox/done");
        Process first = bench.gateway();
        bench.upload(image(), "");
        TestHome.soon().until(() -> !FileOperations.names(done).isEmpty());
        BenchmarkFixture.stop(first);
        int jobs = bench.count(50_000, 50);
        copyTheJob(done, jobs);
        bench.syncDisk();

        int port = freePort();
        List<Double> starts = new ArrayList<>();
        List<Double> searches = new ArrayList<>();
        for (int round = 0; round <= bench.count(5, 1); round++) {
            double started = BenchmarkFixture.millis();
            Process gateway = bench.gateway("filmgate.http.port=" + port);
            starts.add(BenchmarkFixture.millis() - started);
            searches.add(search(bench, "http://127.0.0.1:" + port + "/api/jobs?q=P", jobs / 2));
            BenchmarkFixture.stop(gateway);
        }
        bench.figures.show("the first search among " + jobs + ", with no index", searches.get(0), "ms");
        double start = bench.figures.show("a later start", starts.subList(1, starts.size()), "ms");
        double search = bench.figures.show("its first search", searches.subList(1, searches.size()), "ms");
        bench.figures.atMost("that search, in starts", search / start, "x", 0.5);
    }

    private static byte[] image() throws IOException {
        return DicomFile.encode(Images.plain(32, 32)
                .put(Tag.PATIENT_NAME, "Family" + FIRST + "^Given")
                .put(Tag.PATIENT_ID, "P" + FIRST)
                .put(Tag.ACCESSION_NUMBER, "A" + FIRST));
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    private static double start(BenchmarkFixture bench, String what) throws IOException {
        List<Double> times = new ArrayList<>();
        while (times.size() < bench.count(5, 1)) {
            double started = BenchmarkFixture.millis();
            Process gateway = bench.gateway();
            times.add(BenchmarkFixture.millis() - started);
            BenchmarkFixture.stop(gateway);
        }
        return bench.figures.show(what, times, "ms");
    }

    private static double search(BenchmarkFixture bench, String url, int patient) throws IOException {
        double started = BenchmarkFixture.millis();
        URLConnection request = URI.create(url + numbered(patient)).toURL().openConnection();
        request.setRequestProperty("Authorization", bench.authorization());
        String answer;
        try (InputStream body = request.getInputStream()) {
            answer = new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
        double time = BenchmarkFixture.millis() - started;
        if (!answer.contains("P" + numbered(patient))) {
            throw new IllegalStateException(url + " did not find patient " + patient);
        }
        return time;
    }

    /** Each copy is another patient's. It has no films, which neither a start nor a search reads. */
    private static void copyTheJob(Path folder, int jobs) throws IOException {
        String original = FileOperations.names(folder).get(0);
        JobId.Generator ids = new JobId.Generator(TimeSource.SYSTEM);
        for (int number = 1; number < jobs; number++) {
            String id = ids.next();
            Path copy = Files.createDirectory(folder.resolve(id));
            for (String name : List.of("job.json", "journal", "receipt.json")) {
                String text = Files.readString(folder.resolve(original).resolve(name));
                Files.writeString(copy.resolve(name), text.replace(original, id).replace(FIRST, numbered(number)));
            }
        }
    }

    private static String numbered(int patient) {
        return "Z%05d".formatted(patient);
    }
}
