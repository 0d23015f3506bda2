package io.filmgate.compose;

import io.filmgate.compose.input.InputFaults;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Spacing;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.ColourHardcopyWriter;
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
import java.util.UUID;

/** Turns planned sheets into films, writing a hardcopy image for each box. */
final class FilmMaker {
    private final ResolvedOptions order;
    private final SourceOpener sources;
    private final FilmLabeller labeller;
    private final Path folder;
    private final WarningCollector warnings;
    private final String study = Uid.create();
    private final String series = Uid.create();

    FilmMaker(
            ResolvedOptions order,
            SourceOpener sources,
            FilmLabeller labeller,
            Path folder,
            WarningCollector warnings) {
        this.labeller = labeller;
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
            FilmLabeller.Header header = labeller.header(sheet, films.size() + 1, sheets.size());
            for (PageRef item : sheet.items()) {
                DecoderErrorTranslator.stopIfInterrupted();
                try {
                    boxes.add(box(sheet, boxes.size(), header, folder.resolve("HG_" + ++done + ".dcm")));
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

    /** {@code at} counts the sheet's images from 0. */
    private ImageBox box(LayoutPlanner.Sheet sheet, int at, FilmLabeller.Header header, Path file) throws IOException {
        PageRef item = sheet.items().get(at);
        Patient patient = item.identity().map(ImageIdentity::patient).orElse(Patient.NOBODY);
        ObjectId id = new ObjectId(study, series, Uid.create());
        ColourChannel luma = ColourChannel.luma();
        ImageBoxBitmap mount;
        HardcopyImage image;
        try (Bitmap bitmap = sources.render(item, luma)) {
            mount = ImageBoxBitmap.of(item, order, labeller.labels(item, bitmap.window(), header, at), sheet.layout());
            image = new HardcopyWriter(id, patient, mount.columns(), mount.rows(), mount.aspectRatio())
                    .write(file, mount.rowsOf(bitmap));
            warn(item, patient, mount, bitmap);
        }
        if (luma.sawColour() && order.wantsColour()) {
            if (order.printerHas(Flag.COLOR)) {
                image = inColour(
                        item,
                        mount,
                        new ColourHardcopyWriter(id, patient, mount.columns(), mount.rows(), mount.aspectRatio()),
                        file);
            } else {
                warnings.add(
                        item.file().name(),
                        "its colours were printed as grey; choose a printer with SupportsColor, or say colour off");
            }
        }
        return new ImageBox(
                sheet.positions().get(at),
                image,
                order.trueSize() ? trueSize(mount) : PrintAttributes.NONE,
                order.lut());
    }

    private HardcopyImage inColour(PageRef item, ImageBoxBitmap mount, ColourHardcopyWriter writer, Path file)
            throws IOException {
        try (ColourPlanes planes = new ColourPlanes(mount.columns(), mount.rows())) {
            for (ColourChannel channel : ColourChannel.rgb()) {
                try (Bitmap bitmap = sources.render(item, channel)) {
                    planes.add(mount.rowsOf(bitmap), folder.resolve("plane-" + UUID.randomUUID()));
                }
            }
            return writer.write(file, planes);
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
        if (labeller.isCaptioned(item) && !order.text().canDraw(patient.name() + patient.id())) {
            warnings.add(
                    name,
                    "the caption's font lacks glyphs of the patient's name or ID; check the film before handing it out, and add a font with filmgate.fonts");
        }
        if (item.page().identity().filter(ImageIdentity::raw).isPresent()) {
            warnings.add(
                    name,
                    "a raw FOR PROCESSING image, which is not meant for viewing, and the job has no FOR PRESENTATION twin of it");
        }
        if (labeller.isCaptioned(item) && item.identity().orElseThrow().view().contradicts()) {
            warnings.add(
                    name,
                    "its Image Orientation (Patient) and Patient Orientation disagree, so it has no orientation letters");
        }
        if (mount.isReduced()) {
            warnings.add(name, "reduced to the printer's MaxImageColumns and MaxImageRows, or to MaxPrintResolution");
        }
        if (item.window().isPresent() && bitmap.window().isEmpty()) {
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
