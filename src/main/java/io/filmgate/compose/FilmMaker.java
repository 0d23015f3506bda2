package io.filmgate.compose;

import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Spacing;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Film;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.HardcopyWriter;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.text.BadInputException;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Turns planned sheets into films, writing a hardcopy image for each box. */
final class FilmMaker {
    private final ResolvedOptions order;
    private final SourceOpener sources;
    private final Path folder;
    private final WarningCollector warnings;
    private final String study = Uid.create();
    private final String series = Uid.create();

    FilmMaker(ResolvedOptions order, SourceOpener sources, Path folder, WarningCollector warnings) {
        this.order = order;
        this.sources = sources;
        this.folder = folder;
        this.warnings = warnings;
    }

    List<Film> make(List<LayoutPlanner.Sheet> sheets, InputFaults faults, Progress progress) throws IOException {
        List<PageRef> all =
                sheets.stream().flatMap(sheet -> sheet.items().stream()).toList();
        progress.planned(all.stream()
                .mapToLong(item -> 2L * item.page().columns() * item.page().rows())
                .sum());
        int done = 0;
        List<Film> films = new ArrayList<>();
        for (LayoutPlanner.Sheet sheet : sheets) {
            List<ImageBox> boxes = new ArrayList<>();
            for (PageRef item : sheet.items()) {
                DecoderErrorTranslator.stopIfInterrupted();
                try {
                    boxes.add(box(boxes.size() + 1, item, sheet.layout(), folder.resolve("HG_" + ++done + ".dcm")));
                } catch (BadInputException fault) {
                    faults.add(item.file(), fault);
                    throw sources.failureWith(all.subList(done, all.size()), faults);
                }
                progress.composed(done, all.size());
            }
            Layout layout = sheet.layout();
            films.add(new Film(
                    layout.format(),
                    order.filmBox(layout.orientation()),
                    List.copyOf(boxes),
                    List.of(),
                    CharacterSet.DEFAULT));
        }
        return films;
    }

    private ImageBox box(int position, PageRef item, Layout layout, Path file) throws IOException {
        Patient patient = item.page().identity().map(ImageIdentity::patient).orElse(Patient.NOBODY);
        try (Bitmap bitmap = sources.render(item)) {
            ImageBoxBitmap mount = ImageBoxBitmap.of(item, order, bitmap.window(), layout);
            HardcopyImage image = new HardcopyWriter(
                            new ObjectId(study, series, Uid.create()),
                            patient,
                            mount.columns(),
                            mount.rows(),
                            mount.aspectRatio())
                    .write(file, mount.rowsOf(bitmap));
            warn(item, patient, mount, bitmap);
            return new ImageBox(
                    position, image, order.trueSize() ? trueSize(mount) : PrintAttributes.NONE, order.lut());
        }
    }

    /** A printer that has too little room must refuse, since someone will measure on this film. */
    private PrintAttributes trueSize(ImageBoxBitmap mount) {
        BigDecimal width = new BigDecimal(mount.extent().width(), new MathContext(7));
        return PrintAttributes.NONE
                .with(
                        Tag.REQUESTED_IMAGE_SIZE,
                        width.setScale(Math.min(6, width.scale()), java.math.RoundingMode.HALF_UP)
                                .stripTrailingZeros()
                                .toPlainString())
                .with(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, order.printerHas(Flag.DECIMATE_CROP) ? "FAIL" : "");
    }

    private void warn(PageRef item, Patient patient, ImageBoxBitmap mount, Bitmap bitmap) {
        String name = item.file().name();
        if (ImageBoxBitmap.captioned(item.page(), order) && !order.text().canDraw(patient.name() + patient.id())) {
            warnings.add(
                    name,
                    "the caption's font lacks glyphs of the patient's name or ID; check the film before handing it out, and add a font with filmgate.fonts");
        }
        if (item.page().identity().filter(ImageIdentity::raw).isPresent()) {
            warnings.add(
                    name,
                    "a raw FOR PROCESSING image, which is not meant for viewing, and the job has no FOR PRESENTATION twin of it");
        }
        if (mount.isReduced()) {
            warnings.add(name, "reduced to the printer's MaxImageColumns and MaxImageRows");
        }
        if (order.ticket().get(TicketKey.WINDOW).isPresent() && bitmap.window().isEmpty()) {
            warnings.add(name, "not a grey DICOM image, so the window was not applied");
        }
        if (order.trueSize() && item.page().spacing().orElseThrow().plane() == Spacing.Plane.UNSTATED) {
            warnings.add(
                    name,
                    "does not say whether its pixel spacing is calibrated, so true size may hold only at the detector");
        }
        if (order.trueSize() && item.page().spacing().orElseThrow().plane() == Spacing.Plane.UNKNOWN) {
            warnings.add(
                    name,
                    "does not say whether its pixel spacing is calibrated, so true size may not hold at the patient");
        }
    }
}
