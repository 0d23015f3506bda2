package io.filmgate.compose.pattern;

import io.filmgate.calibration.wedge.MediaChoice;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.FilmSize;
import io.filmgate.film.ImageBox;
import io.filmgate.film.ObjectId;
import io.filmgate.film.Patient;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.pixels.HardcopyWriter;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A test film for one printer. It prints as any other job does, so through the correction if there is one. */
public final class TestPattern {
    public static final List<String> KINDS = List.of("quality", "uniform", "grid", "constancy");
    public static final List<String> OPTIONS = List.of("film-size", "medium", "level");

    /** With no size named, the grid must fit whichever sheet the printer picks. */
    private static final FilmSize SMALLEST_USUAL = new FilmSize(8 * 25.4, 10 * 25.4);

    private final PrinterProfile printer;
    private final String kind;
    private final String filmSize;
    private final String medium;
    private final int percent;

    /** Refuses what the printer cannot do. The {@link #OPTIONS} are as typed, and any may be absent. */
    public TestPattern(PrinterProfile printer, String kind, Map<String, String> options) throws BadInputException {
        this.printer = printer;
        this.kind = kind.toLowerCase(Locale.ROOT);
        this.filmSize = MediaChoice.filmSize(printer, options.getOrDefault("film-size", ""));
        this.medium = MediaChoice.allowed(printer, "MediumType", options.getOrDefault("medium", ""));
        String level = options.getOrDefault("level", "50").replace("%", "").strip();
        if (!printer.problems().isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_CONFIG, printer.problems().get(0));
        }
        if (!KINDS.contains(this.kind)) {
            throw wrong("the pattern is one of " + String.join(", ", KINDS) + ", not " + TextFile.quote(kind), "");
        }
        if (options.containsKey("level") && !this.kind.equals("uniform")) {
            throw wrong("only the uniform pattern takes a level", "leave that option out");
        }
        if (!level.matches("\\d{1,2}|100")) {
            throw wrong("level must be a whole number from 0 (black) to 100 (white), not " + TextFile.quote(level), "");
        }
        if (this.kind.equals("grid") && !printer.has(Flag.IMAGE_SIZE)) {
            throw new BadInputException(
                    ProblemCode.NO_TRUE_SIZE,
                    printer.name() + " cannot print at true size, which the grid needs",
                    "set SupportsImageSize if it can");
        }
        this.percent = Integer.parseInt(level);
    }

    /** What its job is called. */
    public String name() {
        return kind + " pattern";
    }

    /** Writes the image into the folder. */
    public PrintJob compose(Path folder, Instant now) throws IOException {
        String label = printer.name() + ": " + name() + (kind.equals("uniform") ? " at " + percent + "%, " : ", ")
                + DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
                        .format(now.atZone(ZoneId.systemDefault()));
        PatternCanvas canvas = switch (kind) {
            case "quality" -> QualityPattern.draw(label);
            case "uniform" -> UniformField.draw(label, FilmSize.of(filmSize).orElse(FilmSize.USUAL), percent);
            case "constancy" -> ConstancyPatches.draw(label);
            default -> RulerGrid.draw(label, FilmSize.of(filmSize).orElse(SMALLEST_USUAL));
        };
        ObjectId id = new ObjectId(Uid.create(), Uid.create(), Uid.create());
        HardcopyImage image = new HardcopyWriter(id, Patient.NOBODY, canvas.width, canvas.height, "")
                .write(folder.resolve("HG_pattern.dcm"), canvas);
        Film film = new Film(
                DisplayFormat.standard(1, 1),
                PrintAttributes.NONE.with(Tag.FILM_ORIENTATION, "PORTRAIT").with(Tag.FILM_SIZE_ID, filmSize),
                List.of(new ImageBox(
                        1, image, kind.equals("grid") ? trueSize(canvas) : PrintAttributes.NONE, Optional.empty())),
                List.of(),
                CharacterSet.DEFAULT);
        return new PrintJob(
                PrintAttributes.NONE.with(Tag.MEDIUM_TYPE, medium),
                List.of(film),
                PrintJob.Purpose.TEST_PATTERN,
                List.of());
    }

    /** A printer that has too little room must refuse, since someone will measure on this film. */
    private PrintAttributes trueSize(PatternCanvas canvas) {
        return PrintAttributes.NONE
                .with(Tag.REQUESTED_IMAGE_SIZE, Integer.toString(canvas.width / RulerGrid.PIXELS_A_MILLIMETRE))
                .with(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR, printer.has(Flag.DECIMATE_CROP) ? "FAIL" : "");
    }

    private static BadInputException wrong(String cause, String remedy) {
        return new BadInputException(ProblemCode.BAD_OPTION, cause, remedy);
    }
}
