package io.filmgate.compose;

import io.filmgate.compose.input.FileKind;
import io.filmgate.compose.input.InputFaults;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.pixels.HardcopyFile;
import io.filmgate.film.pixels.LinkedImageFile;
import io.filmgate.support.BackgroundSync;
import io.filmgate.support.ParallelResults;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns planned sheets into films, writing a hardcopy image for each box. */
final class FilmMaker {
    private static final int TEXT_SHRINKS_BY = 10;
    private static final int SCAN_GROWS_BY = 50;

    private final ResolvedOptions options;
    private final SourceOpener sources;
    private final FilmLabeller labeller;
    private final Path folder;
    private final WarningCollector warnings;

    FilmMaker(
            ResolvedOptions options,
            SourceOpener sources,
            FilmLabeller labeller,
            Path folder,
            WarningCollector warnings) {
        this.labeller = labeller;
        this.options = options;
        this.sources = sources;
        this.folder = folder;
        this.warnings = warnings;
    }

    List<Film> make(List<LayoutPlanner.Sheet> sheets, List<Input> inputs, InputFaults faults, Progress progress)
            throws IOException {
        List<PageRef> all =
                sheets.stream().flatMap(sheet -> sheet.items().stream()).toList();
        progress.planned(diskBytes(all));
        BackgroundSync sync = new BackgroundSync();
        List<BoxComposer.Task> tasks = tasks(sheets, sync);
        LinkedImageFile linked = new LinkedImageFile(folder.resolve("linked-images"), sync);
        ImageLinker linker = new ImageLinker(inputs, folder, linked, sync);
        List<ImageBox> boxes = new ArrayList<>();
        // A PDF page takes nearly all the decoders' memory, so a second thread would only wait.
        boolean shared = all.stream().noneMatch(item -> item.source().document());
        try (linked;
                ParallelResults<BoxComposer.Result> composed = new ParallelResults<>(
                        tasks.size(), shared, () -> new BoxComposer(tasks, options, sources, linker))) {
            while (boxes.size() < all.size()) {
                BoxComposer.Result result;
                try {
                    result = composed.get(boxes.size());
                } catch (BadInputException fault) {
                    faults.add(all.get(boxes.size()).file(), fault);
                    break;
                }
                boxes.add(result.box());
                result.warnings().moveTo(warnings);
                progress.composed(boxes.size(), all.size());
            }
        }
        if (!faults.isEmpty()) {
            throw sources.failureWith(all.subList(boxes.size(), all.size()), faults);
        }
        sync.await();
        return films(sheets, linked.finished(boxes));
    }

    private List<BoxComposer.Task> tasks(List<LayoutPlanner.Sheet> sheets, BackgroundSync sync) throws IOException {
        String study = Uid.create();
        String series = Uid.create();
        List<BoxComposer.Task> tasks = new ArrayList<>();
        int film = 0;
        for (LayoutPlanner.Sheet sheet : sheets) {
            FilmLabeller.Header header = labeller.header(sheet, ++film, sheets.size());
            for (int at = 0; at < sheet.items().size(); at++) {
                Path path = folder.resolve("HG_" + (tasks.size() + 1) + ".dcm");
                HardcopyFile file = new HardcopyFile(path, isPage(sheet.items().get(at)), Optional.of(sync));
                tasks.add(new BoxComposer.Task(sheet, at, header, study, series, file));
            }
        }
        sources.close(); // Each composer opens its own, and a PDF should not be held twice.
        return tasks;
    }

    private List<Film> films(List<LayoutPlanner.Sheet> sheets, List<ImageBox> boxes) {
        List<Film> films = new ArrayList<>();
        int first = 0;
        for (LayoutPlanner.Sheet sheet : sheets) {
            int end = first + sheet.items().size();
            films.add(new Film(
                    sheet.layout().format(),
                    options.filmBox(sheet.layout().orientation()),
                    List.copyOf(boxes.subList(first, end)),
                    List.of(),
                    CharacterSet.DEFAULT));
            first = end;
        }
        return films;
    }

    /** Deflated pages are guessed at from their own size and that of their file, which is large if they are scans. */
    private static long diskBytes(List<PageRef> items) throws IOException {
        long images = 0;
        long pages = 0;
        Map<Path, Long> pageFiles = new HashMap<>();
        for (PageRef item : items) {
            long bytes = 2L * item.page().columns() * item.page().rows();
            if (isPage(item)) {
                pages += bytes;
                pageFiles.put(item.file().path(), Files.size(item.file().path()));
            } else {
                images += bytes;
            }
        }
        long coded = pageFiles.values().stream().mapToLong(size -> size).sum();
        return images + Math.min(pages, pages / TEXT_SHRINKS_BY + SCAN_GROWS_BY * coded);
    }

    /** Whether it is likely to be mostly blank. A TIFF is often a fax or a scanned letter. */
    private static boolean isPage(PageRef item) {
        return item.source().document() || item.file().kind() == FileKind.TIFF;
    }
}
