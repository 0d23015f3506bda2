package io.filmgate.compose;

import io.filmgate.compose.label.Labels;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.PlanBinder;
import io.filmgate.compose.plan.Planner;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.options.JobOptions;
import io.filmgate.testing.Films;
import io.filmgate.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes a study of CT slices, and shows its plan and labels. Pixels are 1 mm wide, unless a test says otherwise. */
abstract class SliceFixture extends ComposeFixture {
    static final String AXIAL = "1\\0\\0\\0\\1\\0";

    private int files;

    Path study() {
        return folder.resolve("study");
    }

    void add(DataSet image) throws IOException {
        Images.write(study().resolve("I" + ++files), image);
    }

    /** A 1 mm slice whose window leaves its stored values as they are. {@code value} takes column and row. */
    static DataSet slice(int series, int number, double z, int side, IntBinaryOperator value) {
        int[] cells = IntStream.range(0, side * side)
                .map(at -> value.applyAsInt(at % side, at / side))
                .toArray();
        return Images.window(Images.grey(side, side, cells), "2048", "4096")
                .put(Tag.SOP_CLASS_UID, Images.STORAGE + "2")
                .put(Tag.MODALITY, "CT")
                .put(Tag.SERIES_INSTANCE_UID, "2.25.3" + series)
                .put(Tag.SERIES_NUMBER, series)
                .put(Tag.INSTANCE_NUMBER, number)
                .put(Tag.FRAME_OF_REFERENCE_UID, "2.25.4")
                .put(Tag.IMAGE_POSITION_PATIENT, "0\\0\\" + z)
                .put(Tag.IMAGE_ORIENTATION_PATIENT, AXIAL)
                .put(Tag.PIXEL_SPACING, "1\\1")
                .put(Tag.SLICE_THICKNESS, "1");
    }

    static DataSet flat(int series, int number, double z, int value) {
        return slice(series, number, z, 4, (x, y) -> value);
    }

    /** A frontal localizer of 200 x 200, whose row r lies at z = 199 - r, and whose column c at x = c - 50. */
    static DataSet scout(int number) {
        return slice(9, number, 0, 200, (x, y) -> 1000)
                .put(Tag.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\LOCALIZER")
                .put(Tag.IMAGE_POSITION_PATIENT, "-50\\20\\199")
                .put(Tag.IMAGE_ORIENTATION_PATIENT, "1\\0\\0\\0\\0\\-1");
    }

    /** Slices that touch, from z = 0 up. */
    void addSeries(int series, int count, double thickness, UnaryOperator<DataSet> change) throws IOException {
        for (int at = 0; at < count; at++) {
            add(change.apply(flat(series, at + 1, thickness * (at + 0.5), 100)
                    .put(Tag.SLICE_THICKNESS, Double.toString(thickness))));
        }
    }

    /** The study as it is planned for a printer with captions. */
    final class Planned implements Closeable {
        final JobSources sources;
        final PrinterProfile printer;
        final FilmPlan plan;

        Planned(String... ticket) throws IOException {
            PrintersConfig config = PrintersConfig.parse(
                    TextFile.of(Films.section("LAB", 104, keys.toArray(String[]::new)), "printers.cfg"), folder);
            printer = config.printer("LAB");
            sources = new JobSources(
                    new JobContent.Images(List.of(input(study()))),
                    Files.createTempDirectory(folder, "work"),
                    config,
                    settings,
                    id -> Optional.empty(),
                    Rejections.NONE);
            plan = Planner.plan(
                    JobSpec.of(JobSpec.Kind.FILE, "job", Destination.of("LAB"))
                            .with(JobOptions.parse("caption on\n" + String.join("\n", ticket))),
                    sources,
                    printer);
        }

        List<FilmPlan.Box> boxes() {
            return plan.films().stream()
                    .flatMap(sheet -> sheet.boxes().stream())
                    .toList();
        }

        /** Those of the first film. */
        List<Labels> labels() throws IOException {
            ResolvedOptions options = sources.resolve(plan.options(), printer);
            LayoutPlanner.Sheet sheet = new PlanBinder(sources.pages(plan.options()), options)
                    .bind(plan.films())
                    .get(0);
            FilmLabeller labeller = new FilmLabeller(options, sources.opener);
            FilmHeader header = labeller.header(sheet, 1, 1);
            List<Labels> labels = new ArrayList<>();
            for (PageRef item : sheet.items()) {
                labels.add(labeller.labels(item, "", header, labels.size()));
            }
            return labels;
        }

        /** The plan with only these boxes, on its first film. */
        FilmPlan with(FilmPlan.Box... boxes) {
            FilmPlan.Sheet first = plan.films().get(0);
            return new FilmPlan(
                    plan.printer(),
                    plan.options(),
                    plan.medium(),
                    0,
                    List.of(new FilmPlan.Sheet(
                            first.format(), first.orientation(), first.filmSize(), false, List.of(boxes))));
        }

        @Override
        public void close() throws IOException {
            sources.close();
        }
    }

    List<FilmPlan.Box> boxes(String... ticket) throws IOException {
        try (Planned planned = new Planned(ticket)) {
            return planned.boxes();
        }
    }

    /** The files of the boxes, by the order in which they were added, from 1. */
    List<Integer> printed(String... ticket) throws IOException {
        return boxes(ticket).stream()
                .map(box -> Integer.valueOf(box.source().replaceFirst(".*I", "")))
                .toList();
    }

    List<Labels> labels(String... ticket) throws IOException {
        try (Planned planned = new Planned(ticket)) {
            return planned.labels();
        }
    }

    List<String> captions(String... ticket) throws IOException {
        return labels(ticket).stream()
                .map(own -> String.join(
                        " | ", own.caption().stream().flatMap(List::stream).toList()))
                .toList();
    }

    static int[] pixelsOf(HardcopyImage image) throws IOException {
        Film film = new Film(
                DisplayFormat.standard(1, 1),
                PrintAttributes.NONE,
                List.of(new ImageBox(1, image, PrintAttributes.NONE, Optional.empty())),
                List.of(),
                CharacterSet.DEFAULT);
        return pixels(PrintJob.of(PrintAttributes.NONE, List.of(film)));
    }

    /** The first pixel of each box. */
    static List<Integer> tones(PrintJob job) throws IOException {
        List<Integer> tones = new ArrayList<>();
        for (HardcopyImage image : images(job)) {
            tones.add(pixelsOf(image)[0]);
        }
        return tones;
    }
}
