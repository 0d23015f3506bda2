package io.filmgate.archive;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.compose.Input;
import io.filmgate.compose.input.FileKind;
import io.filmgate.config.Home;
import io.filmgate.config.PacsProfile;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.Film;
import io.filmgate.film.PrintJob;
import io.filmgate.pacs.PacsClient;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPdfWriter;
import io.filmgate.queue.FilmNumbers;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobRecord;
import io.filmgate.queue.Receipt;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;

/** One attempt to store a done job's films, one object at a time. Those that an earlier attempt stored are not sent again. */
final class JobArchiver {
    private final Home home;
    private final JobFolder job;
    private final Receipt receipt;
    private final SortedSet<Integer> stored;

    JobArchiver(Home home, JobFolder job, Receipt receipt) {
        this.home = home;
        this.job = job;
        this.receipt = receipt;
        this.stored = new TreeSet<>(receipt.archive().films());
    }

    /** The numbers of the films that the PACS has, also after a failure. */
    List<Integer> stored() {
        return List.copyOf(stored);
    }

    /** Says which films cannot be archived, and why; empty if none. {@code work} is an empty folder. */
    String run(PacsProfile pacs, PacsClient client, Path work) throws IOException {
        JobRecord record = job.record();
        PrintJob films = job.load(record);
        Optional<PrinterProfile> printer = home.config().find(record.printer());
        List<FilmPage> pages = FilmPage.of(new CalibrationService(home).withConditions(films, printer), printer);
        StudyFinder studies = new StudyFinder(client, job.identifiedSpec(record), films.films());
        Map<Integer, ArchiveTarget> images = new LinkedHashMap<>();
        Map<ArchiveTarget, List<Integer>> documents = new LinkedHashMap<>();
        Map<String, List<Integer>> leftOut = new LinkedHashMap<>();
        for (int number = 1; number <= pages.size(); number++) {
            Film film = pages.get(number - 1).film();
            try {
                if (stored.contains(number)) {
                    continue;
                }
                ArchiveTarget target = studies.targetOf(film);
                if (film.images().stream().allMatch(box -> box.image().origin().pdfPage())) {
                    documents
                            .computeIfAbsent(target, first -> new ArrayList<>())
                            .add(number);
                } else {
                    images.put(number, target);
                }
            } catch (StudyFinder.NoStudyException unknown) {
                leftOut.computeIfAbsent(String.valueOf(unknown.getMessage()), first -> new ArrayList<>())
                        .add(number);
            }
        }

        ArchiveObjects objects = new ArchiveObjects(receipt, pacs.characterSet());
        Path file = work.resolve("object.dcm");
        for (Map.Entry<Integer, ArchiveTarget> image : images.entrySet()) {
            FilmPage page = pages.get(image.getKey() - 1);
            objects.writeFilm(page, image.getKey(), image.getValue(), file);
            page.film().verifyUnchanged();
            client.store(List.of(file));
            stored.add(image.getKey());
        }
        for (Map.Entry<ArchiveTarget, List<Integer>> document : documents.entrySet()) {
            List<FilmPage> own = document.getValue().stream()
                    .map(number -> pages.get(number - 1))
                    .toList();
            Optional<Path> original = own.size() == pages.size() ? wholeOriginal(record, films) : Optional.empty();
            Path pdf = original.isPresent() ? original.get() : draw(own, work.resolve("pages.pdf"));
            objects.writeDocument(pdf, document.getValue().get(0), document.getKey(), file);
            client.store(List.of(file));
            stored.addAll(document.getValue());
        }
        return leftOut.entrySet().stream()
                .map(some -> FilmNumbers.inWords(some.getValue())
                        + (some.getValue().size() > 1 ? " were" : " was") + " not archived: " + some.getKey())
                .collect(Collectors.joining(". "));
    }

    /** The job's input, if that is one PDF and every page was printed. A page that was left out may be somebody else's. */
    private Optional<Path> wholeOriginal(JobRecord record, PrintJob films) throws IOException {
        List<Input> inputs = job.inputs(record.spec());
        Path input = inputs.get(0).path();
        // A dropped file stays its sender's to overwrite, and then has a later time than the job's record.
        if (inputs.size() > 1
                || !Files.isRegularFile(input)
                || FileKind.of(input, "") != FileKind.PDF
                || Files.getLastModifiedTime(input).compareTo(job.plannedAt()) > 0) {
            return Optional.empty();
        }
        try (PDDocument pdf = Loader.loadPDF(input.toFile())) {
            int printed = films.films().stream()
                    .mapToInt(film -> film.images().size())
                    .sum();
            return Optional.of(input).filter(whole -> pdf.getNumberOfPages() == printed);
        } catch (IOException noLongerReadable) {
            return Optional.empty();
        }
    }

    private static Path draw(List<FilmPage> pages, Path pdf) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(pdf))) {
            FilmPdfWriter.writeFitted(pages, out);
        }
        return pdf;
    }
}
