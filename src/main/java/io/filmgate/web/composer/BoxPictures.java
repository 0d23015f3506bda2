package io.filmgate.web.composer;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.compose.Composer;
import io.filmgate.compose.JobSources;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintJob;
import io.filmgate.preview.FilmPage;
import io.filmgate.preview.FilmPreviewRenderer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/** Shows one box: the image that the printer would get, as it would lie on the film. */
record BoxPictures(Home home, JobSources sources) {
    byte[] png(FilmPlan plan, int film, int position, int longestSide) throws IOException {
        PrinterProfile printer = home.config().printer(plan.printer());
        FilmPlan.Sheet sheet = plan.films().get(film - 1);
        ImageBox box = Composer.drawBox(plan, sources, printer, film, position);
        try {
            Film alone = new Film(
                    DisplayFormat.parse(sheet.format()).orElseThrow(),
                    sources.resolve(plan.options(), printer).filmBox(sheet.orientation()),
                    List.of(box),
                    List.of(),
                    CharacterSet.DEFAULT);
            PrintJob job = PrintJob.of(Composer.laidOut(plan.options(), sources).session(), List.of(alone));
            FilmPage page = FilmPage.of(new CalibrationService(home).withConditions(job, Optional.of(printer)), printer)
                    .get(0);
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            FilmPreviewRenderer.writeBox(page, position, longestSide, png);
            return png.toByteArray();
        } finally {
            Files.deleteIfExists(box.image().file().path());
        }
    }
}
