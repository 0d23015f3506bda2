package io.filmgate.web;

import static io.filmgate.testing.TestHome.soon;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.cli.Main;
import io.filmgate.config.Home;
import io.filmgate.gateway.Gateway;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Films;
import io.filmgate.testing.Run;
import io.filmgate.testing.ScriptedPrinter;
import io.filmgate.testing.TestHome;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real gateway with its console, a scripted printer LAB, and a client. */
final class Console implements AutoCloseable {
    record Answer(HttpResponse<byte[]> response) {
        int status() {
            return response.statusCode();
        }

        String text() {
            return new String(response.body(), UTF_8);
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        /** The header that sends back the cookie that this answer set. */
        String[] session() {
            return new String[] {"Cookie", header("Set-Cookie").split(";")[0]};
        }

        JsonNode json() throws IOException {
            return Contract.JSON.readTree(response.body());
        }

        String at(String pointer) throws IOException {
            return json().at(pointer).asText();
        }
    }

    static final Path IMAGE = Path.of("data/samples/print/ordinary-image.dcm");

    final ScriptedPrinter printer;
    final Home home;
    final Gateway gateway;
    final ConsoleServer server;
    HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    final TestHome site;

    /** {@code keys} continue LAB's section, and settings come without their prefix. Sign-in is off unless one sets a token or {@code http.open}. */
    Console(Path folder, String keys, String... settings) throws Exception {
        this(folder, FileOperations.REAL, keys, settings);
    }

    Console(Path folder, FileOperations disk, String keys, String... settings) throws Exception {
        site = new TestHome(folder);
        printer = site.printer;
        printer.keepsPixels = false;
        site.configure(Films.section("LAB", printer.port()) + keys);
        boolean closed = Stream.of(settings).anyMatch(setting -> setting.matches("http\\.(token|open)=.*"));
        gateway = site.start(
                disk,
                Stream.concat(Stream.of("http.open=" + !closed), Stream.of(settings))
                        .map("filmgate."::concat)
                        .toArray(String[]::new));
        home = gateway.context().home();
        server = ConsoleServer.start(gateway);
    }

    /** A wedge's readings file, filled in for a printer that is linear in density. */
    static String measured(String readings) {
        return Pattern.compile("(?m)^(\\d+) $")
                .matcher(readings)
                .replaceAll(row -> String.format(
                        Locale.ROOT, "%s %.3f", row.group(1), 3 - 2.8 * Integer.parseInt(row.group(1)) / 4095));
    }

    /** Runs a command on this home, with that standard input. */
    Run command(String input, Object... words) {
        return Run.withInput(
                input.getBytes(UTF_8),
                new Main(),
                Stream.concat(Stream.of(words), Stream.of("--home", site.root)).toArray());
    }

    /** Makes a token in the shell, and gives its header. */
    String[] token(String name, String role) {
        return new String[] {
            "Authorization",
            "Bearer " + command("", "tokens", "add", name, "--role", role).out().strip()
        };
    }

    Answer signIn(String name, String password, String... headers) throws Exception {
        return upload(
                "/sign-in",
                "username=" + URLEncoder.encode(name, UTF_8) + "&password=" + URLEncoder.encode(password, UTF_8),
                headers);
    }

    /** Each line's user, action and outcome. */
    List<String> auditedBy() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String text : Files.readAllLines(home.data().resolve("audit.log"))) {
            JsonNode line = Contract.JSON.readTree(text);
            lines.add(line.path("user").asText() + " " + line.path("action").asText() + " "
                    + line.path("outcome").asText());
        }
        return lines;
    }

    Answer get(String path, String... headers) throws Exception {
        return send("GET", path, BodyPublishers.noBody(), headers);
    }

    Answer post(String path, String... headers) throws Exception {
        return send("POST", path, BodyPublishers.noBody(), headers);
    }

    Answer upload(String path, String content, String... headers) throws Exception {
        return send("POST", path, BodyPublishers.ofString(content), headers);
    }

    Answer submit(String query, String... headers) throws Exception {
        return send("POST", "/api/jobs?" + query, BodyPublishers.ofFile(IMAGE), headers);
    }

    /** Submits the sample image, and gives the job's ID once it is in that state. */
    String job(String name, String state) throws Exception {
        String id = submit("name=" + URLEncoder.encode(name, UTF_8)).at("/id");
        awaitState(id, state);
        return id;
    }

    String heldJob(String name) throws Exception {
        printer.once("action film", ScriptedPrinter.Fault.DROP);
        return job(name, "held");
    }

    String failedJob(String name) throws Exception {
        printer.once("set image", ScriptedPrinter.status(0xC603));
        return job(name, "failed");
    }

    void awaitState(String id, String state) {
        soon().until(() -> get("/api/jobs/" + id).at("/state"), state::equals);
    }

    /** The actions that succeeded, but for those that the lanes and an open page add at their own pace. */
    List<String> audited() throws IOException {
        return Files.readAllLines(home.data().resolve("audit.log")).stream()
                .filter(line -> line.contains("\"outcome\":\"ok\""))
                .map(line -> line.replaceAll(".*\"action\":\"([^\"]*)\".*", "$1"))
                .filter(action -> !List.of("print", "view", "preview", "search").contains(action))
                .toList();
    }

    Answer send(String method, String path, BodyPublisher body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.url() + path))
                .timeout(Duration.ofMinutes(1))
                .method(method, body);
        HttpResponse<byte[]> response = client.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofByteArray());
        Contract.check(response);
        return new Answer(response);
    }

    @Override
    public void close() throws IOException {
        server.close();
        site.close();
    }
}
