package io.filmgate.web;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CurveService;
import io.filmgate.config.Home;
import io.filmgate.support.FileNames;
import io.filmgate.support.FileOperations;
import io.filmgate.support.FileStamp;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IgnoredFileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The curve reports in the outbox, each as it stands against the calibration that is in force now. */
final class ReportList {
    /** {@code openapi.yaml} explains the fields. */
    record Entry(
            String type,
            String name,
            String device,
            String verdict,
            String writtenAt,
            String measured,
            String calibration,
            List<String> warnings,
            List<String> files) {}

    private record Summary(
            String device,
            String verdict,
            String received,
            String measured,
            String calibration,
            List<String> warnings) {}

    static final List<String> TYPES = List.of("printer", "verify", "monitor", "camera", "scanner");
    static final List<String> ENDINGS = List.of(".html", ".json", ".gsdf.txt", ".cielab.txt", ".correction.csv");

    private final Home home;

    /** By file and stamp, since the console asks every few seconds and a report may hold thousands of rows. */
    private Map<String, Summary> summaries = Map.of();

    ReportList(Home home) {
        this.home = home;
    }

    /** By type, then name. */
    synchronized List<Entry> all() throws IOException {
        Map<String, Summary> found = new HashMap<>();
        List<Entry> reports = new ArrayList<>();
        for (String type : TYPES) {
            Path folder = folder(type);
            Set<String> files = Set.copyOf(FileOperations.names(folder));
            Set<String> names = new TreeSet<>();
            files.stream()
                    .filter(file -> file.endsWith(".html") && isServed(folder, file))
                    .forEach(file -> names.add(file.substring(0, file.length() - ".html".length())));
            for (String name : names) {
                Summary summary = summary(folder, name, found);
                boolean superseded = type.equals(CurveService.VERIFY)
                        && !summary.calibration().isEmpty()
                        && !new CalibrationService(home).isInUse(name, summary.calibration());
                reports.add(new Entry(
                        type,
                        name,
                        summary.device().isEmpty() ? name : summary.device(),
                        superseded ? "superseded" : summary.verdict(),
                        summary.received(),
                        summary.measured(),
                        summary.calibration(),
                        summary.warnings(),
                        ENDINGS.stream()
                                .map(name::concat)
                                .filter(files::contains)
                                .toList()));
            }
        }
        summaries = found;
        return reports;
    }

    /** No link below the outbox is followed, so nothing outside it is ever served. */
    boolean isServed(Path folder, String name) {
        return isPlainName(name)
                && Files.isRegularFile(folder.resolve(name), NOFOLLOW_LINKS)
                && Stream.iterate(folder, path -> !path.equals(home.outbox()), Path::getParent)
                        .noneMatch(Files::isSymbolicLink);
    }

    Path folder(String type) {
        return home.outbox().resolve("curves").resolve(type);
    }

    /** A slash is an underscore in the names of the device's files. */
    static boolean isDeviceName(String name) {
        return isPlainName(name.replaceAll("[/\\\\]", "_")) && !name.matches(".*\\.\\.[/\\\\].*");
    }

    private static boolean isPlainName(String name) {
        return FileNames.safe(name, 255).equals(name) && !name.contains(":") && !IgnoredFileNames.is(name);
    }

    private Summary summary(Path folder, String name, Map<String, Summary> found) throws IOException {
        Path json = folder.resolve(name + ".json");
        try {
            if (isServed(folder, name + ".json")) {
                String key = json + " " + FileStamp.of(json);
                Summary known = summaries.get(key);
                Summary summary = known != null ? known : read(json);
                found.put(key, summary);
                return summary;
            }
        } catch (BadInputException | NoSuchFileException unusable) {
            // It is listed with what its page alone can tell.
        }
        long written = folder.resolve(name + ".html").toFile().lastModified();
        return new Summary("", "", Instant.ofEpochMilli(written).toString(), "", "", List.of());
    }

    /** The last entry of the history is of the report's own readings, also in reports of release 1. */
    private static Summary read(Path json) throws IOException {
        JsonNode report = Json.read(json, JsonNode.class, 1);
        JsonNode own = report.path("history").path(report.path("history").size() - 1);
        return new Summary(
                report.path("device").asText(),
                report.path("verdict").asText(),
                own.path("received").asText(),
                own.path("measured").asText(),
                own.path("calibration").asText(),
                report.path("warnings").valueStream().map(JsonNode::asText).toList());
    }
}
