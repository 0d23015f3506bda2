package io.filmgate.web;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.filmgate.admin.AuditLog;
import io.filmgate.config.Home;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.support.AtomicFiles;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IgnoredFileNames;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Measurements into the inbox, and reports out of the outbox. */
final class CurvesApi {
    record Report(String type, String name, String verdict, String writtenAt, List<String> files) {}

    private static final List<String> TYPES = List.of("printer", "verify", "monitor", "camera", "scanner");
    private static final List<String> ENDINGS =
            List.of(".html", ".json", ".gsdf.txt", ".cielab.txt", ".correction.csv");
    private static final int MAX_REPORT_BYTES = 32 << 20;

    private final Home home;
    private final long maxUploadBytes;

    /** By file and time, since the console asks every few seconds and a report may hold thousands of rows. */
    private Map<String, String> verdicts = Map.of();

    CurvesApi(Home home, long maxUploadBytes) {
        this.home = home;
        this.maxUploadBytes = maxUploadBytes;
    }

    List<ApiOperation> routes() {
        return List.of(
                new ApiOperation("POST", "/api/curves/{type}", this::drop),
                new ApiOperation("GET", "/api/reports", request -> ApiResponse.json(200, Map.of("reports", reports()))),
                new ApiOperation("GET", "/api/reports/{type}/{file}", this::download));
    }

    private ApiResponse drop(ApiRequest request) throws IOException {
        request.allowOnly("name");
        String type = type(request);
        String name = request.parameter("name");
        if (!isPlainName(name)) {
            throw HttpError.badRequest("name must be a file name that the inbox takes, such as PRINTER.txt");
        }
        byte[] content = request.smallUpload((int) Math.min(CurveFile.MAX_BYTES, maxUploadBytes));
        Path file = home.inbox().resolve("curves").resolve(type).resolve(name);
        synchronized (this) {
            if (Files.exists(file, NOFOLLOW_LINKS)) {
                throw new HttpError(
                        409, "name-waiting", "a file of that name is still waiting in the inbox; try again shortly");
            }
            AuditLog.record(home, request.actor(), "upload-curve", type);
            AtomicFiles.write(file, content);
        }
        return ApiResponse.json(202, Map.of("type", type, "name", name));
    }

    private ApiResponse download(ApiRequest request) throws IOException {
        Path folder = folder(type(request));
        String name = request.path().get(3);
        if (!isPlainName(name) || ENDINGS.stream().noneMatch(name::endsWith) || !isServed(folder.resolve(name))) {
            throw HttpError.notFound("there is no report " + TextFile.quote(name));
        }
        if (Files.size(folder.resolve(name)) > MAX_REPORT_BYTES) {
            throw new HttpError(413, "too-large", "the file is too large to serve; open it from the outbox");
        }
        return ApiResponse.file(200, name, Files.readAllBytes(folder.resolve(name)))
                .selfContained();
    }

    private synchronized List<Report> reports() throws IOException {
        Map<String, String> found = new HashMap<>();
        List<Report> reports = new ArrayList<>();
        for (String type : TYPES) {
            Path folder = folder(type);
            Set<String> files = Set.copyOf(FileOperations.names(folder));
            for (String file : files) {
                if (file.endsWith(".html") && isPlainName(file) && isServed(folder.resolve(file))) {
                    String name = file.substring(0, file.length() - ".html".length());
                    reports.add(new Report(
                            type,
                            name,
                            verdict(folder.resolve(name + ".json"), found),
                            Instant.ofEpochMilli(folder.resolve(file).toFile().lastModified())
                                    .toString(),
                            ENDINGS.stream()
                                    .map(name::concat)
                                    .filter(files::contains)
                                    .toList()));
                }
            }
        }
        verdicts = found;
        // Not by time, since regeneration writes them all again each night.
        reports.sort(Comparator.comparing((Report report) -> TYPES.indexOf(report.type()))
                .thenComparing(Report::name));
        return reports;
    }

    private String verdict(Path json, Map<String, String> found) throws IOException {
        record Figures(String verdict) {}
        String key = json + " " + json.toFile().lastModified();
        String verdict = verdicts.get(key);
        try {
            verdict = verdict != null
                    ? verdict
                    : isServed(json) ? Json.read(json, Figures.class, 1).verdict() : "";
        } catch (BadInputException | NoSuchFileException unusable) {
            verdict = "";
        }
        found.put(key, verdict);
        return verdict;
    }

    /** No link below the outbox is followed, so nothing outside it is ever served. */
    private boolean isServed(Path file) {
        return Files.isRegularFile(file, NOFOLLOW_LINKS)
                && Stream.iterate(file, path -> !path.equals(home.outbox()), Path::getParent)
                        .noneMatch(Files::isSymbolicLink);
    }

    private Path folder(String type) {
        return home.outbox().resolve("curves").resolve(type);
    }

    private static boolean isPlainName(String name) {
        return FileNames.safe(name, 255).equals(name) && !name.contains(":") && !IgnoredFileNames.is(name);
    }

    private static String type(ApiRequest request) throws HttpError {
        String type = request.path().get(2);
        if (!TYPES.contains(type)) {
            throw HttpError.notFound(
                    "the type is one of " + String.join(", ", TYPES) + ", not " + TextFile.quote(type));
        }
        return type;
    }
}
