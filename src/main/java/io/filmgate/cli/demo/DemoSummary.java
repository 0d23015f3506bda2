package io.filmgate.cli.demo;

import io.filmgate.config.Home;
import io.filmgate.queue.Receipt;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lists the files that the demo wrote, and says which sample each film came from. */
public final class DemoSummary {
    private static final Map<String, String> DESCRIPTIONS_BY_SOURCE = Map.of(
            "study",
            "A study of six MR slices, dropped as a folder, was laid out and labelled",
            "ordinary-image.dcm",
            "A single DICOM image was labelled and given a film of its own",
            "order " + DemoPacs.ACCESSION,
            "An order named an accession number and a patient, and its study was fetched from a simulated PACS",
            "sample.pdf",
            "A PDF was printed",
            "pattern.dcm",
            "A DCMTK print job (a Stored Print) of a test pattern was printed as it was",
            "phantom.dcm",
            "A DCMTK print job of twelve slices was printed through its Presentation LUT");

    private final Home home;
    private final Path done;
    private final List<String> earlierFilms;
    private final List<String> earlierJobs;

    /** Notes what the home holds already, so make it before the gateway starts. */
    public DemoSummary(Home home) throws IOException {
        this.home = home;
        this.done = home.outbox().resolve("done");
        this.earlierFilms = namesIn(home.films());
        this.earlierJobs = namesIn(done);
    }

    public void print(PrintStream out) throws IOException {
        Path curves = home.outbox().resolve("curves");
        list("Films", home.films(), "", out);
        list("Curves and reports", curves, "", out);
        list("Receipts", home.outbox(), "receipt.json", out);
        out.println("\nWhat happened, and what to open:");
        describeFilms(out);
        Path report = curves.resolve("printer/sample.html");
        if (Files.exists(report)) {
            describe("A printer's density readings became GSDF and CIELAB curves, and a report", report, out);
        }
        out.println();
    }

    /** Film names sort by time and each sample makes one film, so the films pair off with the jobs in order. */
    private void describeFilms(PrintStream out) throws IOException {
        List<String> films = namesAdded(home.films(), earlierFilms);
        List<Receipt> jobs = new ArrayList<>();
        for (String id : namesAdded(done, earlierJobs)) {
            jobs.add(Receipt.read(done.resolve(id).resolve("receipt.json")));
        }
        jobs.sort(Comparator.comparing(job -> Instant.parse(job.finishedAt())));
        boolean paired = films.size() == jobs.size() && jobs.stream().allMatch(job -> job.films() == 1);
        for (int at = 0; at < jobs.size(); at++) {
            describe(description(jobs.get(at)), paired ? home.films().resolve(films.get(at)) : home.films(), out);
        }
    }

    private static String description(Receipt job) {
        return job.details().sender().equals(DemoModality.AE_TITLE)
                ? "Four MR slices were received over DICOM (C-STORE) from a simulated scanner, and printed"
                : DESCRIPTIONS_BY_SOURCE.getOrDefault(job.source(), "Job " + job.id() + " was printed");
    }

    private static void describe(String event, Path result, PrintStream out) {
        out.println("- " + event + ":\n    " + result);
    }

    private static void list(String title, Path folder, String ending, PrintStream out) throws IOException {
        out.println(title + " in " + folder);
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.filter(file ->
                                Files.isRegularFile(file) && file.toString().endsWith(ending))
                        .sorted()
                        .forEach(file -> out.println("  " + folder.relativize(file)));
            }
        }
    }

    private static List<String> namesAdded(Path folder, List<String> earlier) throws IOException {
        return namesIn(folder).stream()
                .filter(name -> !earlier.contains(name))
                .sorted()
                .toList();
    }

    private static List<String> namesIn(Path folder) throws IOException {
        return Files.isDirectory(folder) ? FileOperations.names(folder) : List.of();
    }
}
