package io.filmgate.compose;

import io.filmgate.compose.label.Labels;
import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Spacing;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ImageOrigin;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.SourceStudy;
import io.filmgate.film.pixels.ColourHardcopyWriter;
import io.filmgate.film.pixels.HardcopyFile;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.film.pixels.RawPixels;
import io.filmgate.support.ParallelResults;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** Draws image boxes into hardcopy files. Each thread has its own, with its own open source. */
final class BoxComposer implements ParallelResults.Worker<BoxComposer.Result> {

    /** One image of a sheet, where {@code at} counts from 0. The UIDs are those of the hardcopy images. */
    record Task(LayoutPlanner.Sheet sheet, int at, FilmHeader header, String study, String series, HardcopyFile file) {
        PageRef item() {
            return sheet.items().get(at);
        }
    }

    /** The warnings come with the box, so that their order does not depend on which thread was quicker. */
    record Result(ImageBox box, WarningCollector warnings) {}

    private final List<Task> tasks;
    private final ResolvedOptions options;
    private final WarningCollector warnings = new WarningCollector();
    private final SourceOpener sources;
    private final FilmLabeller labeller;
    private final Optional<ImageLinker> linker;

    BoxComposer(List<Task> tasks, ResolvedOptions options, SourceOpener jobSources, Optional<ImageLinker> linker) {
        this.linker = linker;
        this.tasks = tasks;
        this.options = options;
        this.sources = jobSources.another(warnings);
        this.labeller = new FilmLabeller(options, sources);
    }

    @Override
    public Result run(int task) throws IOException {
        DecoderErrorTranslator.stopIfInterrupted();
        ImageBox box = box(tasks.get(task));
        WarningCollector own = new WarningCollector();
        warnings.moveTo(own);
        return new Result(box, own);
    }

    @Override
    public void close() throws IOException {
        sources.close();
    }

    private ImageBox box(Task task) throws IOException {
        PageRef item = task.item();

        ColourChannel luma = ColourChannel.luma();
        ImageBoxBitmap framed;
        HardcopyWriter writer;
        HardcopyImage image;
        try (Bitmap bitmap = sources.render(item, luma)) {
            Labels labels = labeller.labels(item, bitmap.window(), task.header(), task.at());
            framed = ImageBoxBitmap.of(item, options, labels, task.sheet().layout());
            writer = new HardcopyWriter(
                    new ObjectId(task.study(), task.series(), Uid.create()),
                    item.patient(),
                    framed.columns(),
                    framed.rows(),
                    framed.aspectRatio(),
                    new ImageOrigin(
                            item.slices().stream()
                                    .flatMap(slice -> slice.identity().stream())
                                    .map(ImageIdentity::instanceUid)
                                    .filter(uid -> !uid.isEmpty())
                                    .distinct()
                                    .toList(),
                            item.identity().map(ImageIdentity::study).orElse(SourceStudy.UNKNOWN),
                            item.source().document()));
            image = inGrey(task, writer, framed, bitmap);
            warnOfGlyphs(item, labels);
            warn(item, framed, bitmap);
        }
        if (luma.sawColour() && options.wantsColour()) {
            if (options.printerHas(Flag.COLOR)) {
                image = inColour(task, writer, framed);
            } else {
                warnings.add(
                        item.file().name(),
                        "its colours were printed as grey; choose a printer with SupportsColor, or say colour off");
            }
        }
        return new ImageBox(
                task.sheet().positions().get(task.at()),
                image,
                options.trueSize() ? trueSize(framed) : PrintAttributes.NONE,
                options.lut());
    }

    private HardcopyImage inGrey(Task task, HardcopyWriter writer, ImageBoxBitmap framed, Bitmap bitmap)
            throws IOException {

        Optional<RawPixels> raw = bitmap.raw();
        Optional<HardcopyImage> linked = raw.isPresent() && linker.isPresent()
                ? linker.get()
                        .write(writer, framed, raw.get(), task.item().file().name())
                : Optional.empty();
        return linked.isPresent() ? linked.get() : writer.write(task.file(), framed.rowsOf(bitmap));
    }

    /** Replaces the grey file. */
    private HardcopyImage inColour(Task task, HardcopyWriter writer, ImageBoxBitmap framed) throws IOException {
        return new ColourHardcopyWriter(writer).write(task.file(), (channel, plane) -> {
            try (Bitmap bitmap = sources.render(task.item(), ColourChannel.rgb().get(channel))) {
                plane.write(framed.rowsOf(bitmap));
            }
        });
    }

    /** A printer that has too little room must refuse, since someone will measure on this film. */
    private PrintAttributes trueSize(ImageBoxBitmap framed) {
        BigDecimal width = new BigDecimal(framed.extent().width(), new MathContext(7));
        return PrintAttributes.NONE
                .with(
                        Tag.REQUESTED_IMAGE_SIZE,
                        width.setScale(Math.min(6, width.scale()), RoundingMode.HALF_UP)
                                .stripTrailingZeros()
                                .toPlainString())
                .with(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, options.printerHas(Flag.DECIMATE_CROP) ? "FAIL" : "");
    }

    private void warnOfGlyphs(PageRef item, Labels labels) {
        String name = item.file().name();
        Patient patient = item.patient();
        if (labeller.isCaptioned(item) && !options.text().canDraw(patient.name() + patient.id())) {
            warnings.add(
                    name,
                    "the caption's font lacks glyphs of the patient's name or ID; check the film before handing it out, and add a font with filmgate.fonts");
        } else if (!labels.texts().allMatch(options.text()::canDraw)) {
            warnings.add(name, "the caption's font lacks glyphs of some of its text; add a font with filmgate.fonts");
        }
    }

    private void warn(PageRef item, ImageBoxBitmap framed, Bitmap bitmap) {
        String name = item.file().name();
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
        framed.warnings().forEach(warning -> warnings.add(name, warning));
        if (framed.isReduced()) {
            warnings.add(name, "reduced to the printer's MaxImageColumns and MaxImageRows, or to MaxPrintResolution");
        }
        if (item.display().window().isPresent() && bitmap.window().isEmpty()) {
            warnings.add(name, "not a grey DICOM image, so the window was not applied");
        }
        if (options.trueSize() && item.page().spacing().orElseThrow().plane() == Spacing.Plane.UNSTATED) {
            warnings.add(
                    name,
                    "does not say whether its pixel spacing is calibrated, so true size may hold only at the detector");
        }
        if (options.trueSize() && item.page().spacing().orElseThrow().plane() == Spacing.Plane.UNKNOWN) {
            warnings.add(
                    name,
                    "does not say whether its pixel spacing is calibrated, so true size may not hold at the patient");
        }
    }
}
