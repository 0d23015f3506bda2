package io.filmgate.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.filmgate.film.ObjectId;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A scratch folder that is both a gateway's home and a DCMTK site, with printers P0, P1... all played by one. */
final class BenchmarkFixture implements AutoCloseable {
    record Job(Path storedPrint, ObjectId id, long pixelBytes) {}

    final Figures figures;
    final FastPrinter printer = new FastPrinter();
    final Path home = Files.createTempDirectory(Path.of("target"), "benchmark").toAbsolutePath();
    final Path config = Files.createDirectory(home.resolve("etc")).resolve("printers.cfg");
    final Path database = Files.createDirectories(home.resolve("data/database"));
    private final Path spool = Files.createDirectories(home.resolve("inbox/spool"));
    private final boolean quick;
    private final List<Process> processes = new ArrayList<>();
    private int dropped;
    private String console = "";

    BenchmarkFixture(boolean quick, Figures figures) throws IOException {
        this.quick = quick;
        this.figures = figures;
        configure(1);
    }

    static String launcher(String name) {
        return Path.of("bin", name).toAbsolutePath().toString();
    }

    static double millis() {
        return System.nanoTime() / 1e6;
    }

    /** A count, or a small one under --quick. */
    int count(int full, int small) {
        return quick ? small : full;
    }

    void configure(int printers) throws IOException {
        StringBuilder text =
                new StringBuilder("[[GENERAL]]\n[PRINT]\nDirectory = " + spool + "\nDeletePrintJobs = true\n"
                        + "[DATABASE]\nDirectory = " + database + "\n[LUT]\nDirectory = " + home + "\n"
                        + "[[LUT]]\n[GAMMA]\nfilename = gamma.dcm\n[[COMMUNICATION]]\n");
        for (int number = 0; number < printers; number++) {
            text.append(Films.section(
                    "P" + number, printer.port(), "SupportsPresentationLUT = true", "MaxPDU = " + FastPrinter.MAX_PDU));
        }
        Files.writeString(config, text);
    }

    /** One image of noise, with a Presentation LUT that the client must apply. */
    Job jobWithLut(int columns, int rows) throws Exception {
        Dcmtk.run(home, "dcmmklut", "+Tp", "-e", 4096, "-b", 12, "+Cg", 0.6, "gamma.dcm");
        return job(1, columns, rows, "--plut", "GAMMA");
    }

    /** Has dcmpsprt store a film of noise. */
    Job job(int images, int columns, int rows, Object... options) throws Exception {
        List<Object> arguments = new ArrayList<>(List.of("-c", config));
        arguments.addAll(List.of(options));
        SplittableRandom noise = new SplittableRandom(1);
        for (int image = 0; image < images; image++) {
            arguments.add(Films.image(home.resolve("images"), columns, rows, (column, row) -> noise.nextInt(4096))
                    .file()
                    .path());
        }
        List<String> before = List.of(database.toFile().list());
        Dcmtk.run(home, "dcmpsprt", arguments.toArray());
        Path file = database.resolve(Stream.of(database.toFile().list())
                .filter(name -> name.startsWith("SP_") && !before.contains(name))
                .findFirst()
                .orElseThrow());
        delete(home.resolve("images"));
        syncDisk();
        return new Job(file, ObjectId.of(StoredPrint.read(file, "job").file().data()), 2L * images * columns * rows);
    }

    /** Or the gateway's next sync would pay for what others wrote. */
    void syncDisk() throws Exception {
        Dcmtk.run(home, "sync", "-f", ".");
    }

    /** Deletes what either side has stored, so that every round starts alike. DCMTK slows down as its index grows. */
    void deleteFinishedWork() throws IOException {
        for (Path folder : List.of(database, home.resolve("outbox/done"))) {
            for (Path entry : FileOperations.list(folder)) {
                FileOperations.REAL.delete(entry);
            }
        }
        dropped = 0;
    }

    /** The value of that header, once a gateway has started. */
    String authorization() {
        try {
            return "Bearer "
                    + Files.readString(home.resolve("data/admin.token")).strip();
        } catch (IOException none) {
            throw new UncheckedIOException(none);
        }
    }

    /** Asks the API, with a POST if there is a body, and gives the answer. It throws unless that is a success. */
    byte[] ask(String path, byte[]... body) throws IOException {
        HttpURLConnection request =
                (HttpURLConnection) URI.create(console + path).toURL().openConnection();
        request.setRequestProperty("Authorization", authorization());
        if (body.length > 0) {
            request.setDoOutput(true);
            request.setFixedLengthStreamingMode(body[0].length);
            try (OutputStream out = request.getOutputStream()) {
                out.write(body[0]);
            }
        }
        try (InputStream answer = request.getInputStream()) {
            return answer.readAllBytes();
        }
    }

    /** Posts a file for P0. The options are those of a query. */
    void upload(byte[] file, String options) throws IOException {
        post("/api/jobs?printer=P0&name=input&" + options, file);
    }

    /** Places an order for P0. */
    void order(String options) throws IOException {
        post("/api/orders?printer=P0&" + options, new byte[0]);
    }

    private void post(String path, byte[] file) throws IOException {
        ask(path, file);
        dropped++;
    }

    /** Writes the commands aside, renames them into the spool folder, and gives the time of the first rename. */
    double drop(String printerName, List<ObjectId> jobs) throws IOException {
        List<Path> drafts = new ArrayList<>();
        for (ObjectId job : jobs) {
            drafts.add(Files.writeString(
                    home.resolve("bench_" + printerName + "_" + dropped++ + ".job"), Films.command(job)));
        }
        double started = millis();
        for (Path draft : drafts) {
            Files.move(draft, spool.resolve(draft.getFileName()), ATOMIC_MOVE);
        }
        return started;
    }

    /** Moves a file or a folder into a printer's hot folder. */
    void dropFile(String printerName, Path input) throws IOException {
        Files.move(input, home.resolve("inbox/print/" + printerName).resolve(input.getFileName()), ATOMIC_MOVE);
        dropped++;
    }

    /** Counts jobs that were sent over the network. */
    void expect(int jobs) {
        dropped += jobs;
    }

    /** Waits until the gateway has retired every job so far. */
    void awaitReceipts() {
        Awaitility.await()
                .atMost(Duration.ofMinutes(5))
                .ignoreExceptions()
                .until(() -> home.resolve("outbox/done").toFile().list((folder, name) -> !name.startsWith(".")).length
                        >= dropped);
    }

    Process start(ProcessBuilder command) throws IOException {
        processes.add(command.redirectErrorStream(true).start());
        return processes.get(processes.size() - 1);
    }

    /** Returns once it is ready. */
    Process gateway(String... settings) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(launcher("filmgate"), "run", "--home", home.toString(), "--set", "filmgate.http.port=0"));
        Stream.of(settings).forEach(setting -> command.addAll(List.of("--set", setting)));
        Process process = start(new ProcessBuilder(command));
        BufferedReader output = process.inputReader(UTF_8);
        StringBuilder said = new StringBuilder();
        for (String line = "";
                !line.contains("filmgate ready");
                said.append(line).append('\n')) {
            line = output.readLine();
            if (line == null) {
                throw new IllegalStateException("the gateway did not start:\n" + said);
            }
        }
        console = said.toString().replaceFirst("(?s).*(http://[\\d.]+:\\d+).*", "$1");
        new Thread(new FutureTask<>(() -> output.transferTo(Writer.nullWriter()))).start();
        return process;
    }

    /** Runs a command to its end, and gives what it printed. */
    String run(Object... words) throws Exception {
        Process process =
                start(new ProcessBuilder(Stream.of(words).map(String::valueOf).toList()));
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(words[0] + " failed:\n" + output);
        }
        return output;
    }

    static void stop(Process process) {
        // onExit goes by the process ID, which another process may have taken since this one ended.
        if (process.isAlive()) {
            process.destroy();
            process.onExit().join();
        }
    }

    @Override
    public void close() throws IOException {
        processes.forEach(BenchmarkFixture::stop);
        printer.close();
        delete(home);
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
