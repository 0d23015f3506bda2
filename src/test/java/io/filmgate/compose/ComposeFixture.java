package io.filmgate.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.image.DicomImage;
import io.filmgate.compose.image.ImageContext;
import io.filmgate.compose.image.SeriesWindows;
import io.filmgate.compose.label.Caption;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.page.PageTransform;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Planner;
import io.filmgate.compose.presentation.PresentationStates;
import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Settings;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.PixelReader;
import io.filmgate.film.pixels.SourceFile;
import io.filmgate.options.JobOptions;
import io.filmgate.support.Json;
import io.filmgate.testing.Films;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.TextFile;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Composes in a temporary folder, for a printer without captions whose keys a test may add to. */
abstract class ComposeFixture {
    @TempDir
    Path folder;

    final List<String> keys = new ArrayList<>();
    String moreConfig = "";
    Settings settings = Settings.defaults();
    /** Whether inputs count as written by Filmgate, as uploads do. */
    boolean owned;

    private int serial;

    Path file(DataSet data) throws IOException {
        return Images.write(folder.resolve("image" + ++serial + ".dcm"), data);
    }

    PrintJob compose(DataSet data, String... ticket) throws IOException {
        return compose(file(data), ticket);
    }

    PrintJob compose(Path path, String... ticket) throws IOException {
        String[] all =
                Stream.concat(keys.stream(), Stream.of("Caption = false")).toArray(String[]::new);
        PrintersConfig config =
                PrintersConfig.parse(TextFile.of(Films.section("LAB", 104, all) + moreConfig, "printers.cfg"), folder);
        Path work = Files.createDirectory(folder.resolve("work" + ++serial));
        JobSpec spec = JobSpec.of(JobSpec.Kind.FILE, "job", Destination.of("LAB"))
                .with(JobOptions.of(KeywordLine.of(TextFile.of(String.join("\n", ticket), "ticket"))));
        PrintJob job = draw(
                Home.of(folder, config, settings),
                spec,
                new Input(path, path.getFileName().toString(), owned),
                work);
        try (Stream<Path> left = Files.list(work)) {
            assertThat(left)
                    .containsExactlyInAnyOrderElementsOf(images(job).stream()
                            .flatMap(image -> Stream.concat(
                                    Stream.of(image.file().path()), image.source().map(SourceFile::path).stream()))
                            .distinct()
                            .toList());
        }
        return job;
    }

    static PrintJob draw(Home home, JobSpec spec, Input input, Path work) throws IOException {
        try (JobSources sources = new JobSources(
                new JobContent.Images(List.of(input)),
                work,
                home.config(),
                home.settings(),
                DicomFolderIndex.imagesIn(home.database()),
                Rejections.NONE)) {
            PrinterProfile printer = home.config().printer(spec.destination().name());
            // By way of JSON, as the plan of a held job goes.
            FilmPlan planned = Planner.plan(spec, sources, printer);
            FilmPlan plan = Json.parseLine(Json.line(planned), FilmPlan.class).orElseThrow();
            assertThat(plan).isEqualTo(planned);
            PrintJob job = Composer.draw(plan, sources, printer, film -> true, Progress.NONE);
            assertThat(job.films()).hasSameSizeAs(plan.films());
            for (String warning : sources.allWarnings()) {
                job = job.withWarning(warning);
            }
            return job;
        }
    }

    /** The code and message of the refusal. */
    String refusal(Path path, String... ticket) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> compose(path, ticket));
        assertThat(refusal).as("a refusal of " + path.getFileName()).isNotNull();
        return refusal.code() + ": " + refusal.getMessage();
    }

    static Input input(Path path) {
        return new Input(path, path.getFileName().toString());
    }

    static List<HardcopyImage> images(PrintJob job) {
        return job.films().stream()
                .flatMap(film -> film.images().stream())
                .map(box -> box.image())
                .toList();
    }

    static HardcopyImage only(PrintJob job) {
        assertThat(images(job)).hasSize(1);
        return images(job).get(0);
    }

    /** Of all the job's images, one after another. */
    static int[] pixels(PrintJob job) throws IOException {
        IntStream.Builder all = IntStream.builder();
        for (HardcopyImage image : images(job)) {
            ByteBuffer words =
                    ByteBuffer.allocate(2 * image.columns() * image.rows()).order(ByteOrder.LITTLE_ENDIAN);
            try (PixelReader reader = image.open()) {
                reader.read(words, 0);
            }
            for (words.flip(); words.hasRemaining(); ) {
                all.add(words.getChar());
            }
        }
        return all.build().toArray();
    }

    static int worstDifference(int[] one, int[] other) {
        assertThat(one.length).isEqualTo(other.length);
        return IntStream.range(0, one.length)
                .map(at -> Math.abs(one[at] - other[at]))
                .max()
                .orElseThrow();
    }

    /** A small image as rows of text: a dot for black, # for white, and + for any other tone. */
    static List<String> sketch(PrintJob job) throws IOException {
        String all = IntStream.of(pixels(job))
                .mapToObj(value -> value == 0 ? "." : value == 4095 ? "#" : "+")
                .collect(Collectors.joining());
        int columns = only(job).columns();
        return IntStream.range(0, only(job).rows())
                .mapToObj(row -> all.substring(row * columns, (row + 1) * columns))
                .toList();
    }

    /** Eight-bit values as hardcopy values. */
    static int[] widened(int... bytes) {
        return IntStream.of(bytes)
                .map(value -> (int) Math.round(value * 4095.0 / 255))
                .toArray();
    }

    /** For the file's first frame, as if it were on film 2 of 5. */
    Caption caption(Path path, CaptionTemplate template) throws IOException {
        return caption(path, template, 0, PageTransform.NONE);
    }

    Caption caption(Path path, CaptionTemplate template, int frame, PageTransform turn) throws IOException {
        WarningCollector warnings = new WarningCollector();
        try (TempFiles scratch = new TempFiles(folder);
                DicomImage image = new DicomImage(
                        DicomFile.read(path, "image"),
                        new ImageContext(
                                Optional.empty(),
                                new PresentationStates(warnings),
                                new SeriesWindows(),
                                TextRenderer.bundled(),
                                scratch,
                                warnings))) {
            return new Caption(
                    template,
                    image.pages().get(frame).turned(turn),
                    image.attributes(frame).orElseThrow(),
                    "C 40 W 400",
                    2,
                    5,
                    TextRenderer.bundled());
        }
    }
}
