package io.filmgate.preview;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.FilmSize;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.ViewingConditions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.SafeText;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A film as it is drawn: at its own size, or within the margins of a sheet of paper. */
public final class FilmPage {
    static final String PAPER_NOTICE = "Paper print, not for diagnosis";

    private static final int LONGEST_ANNOTATION = 256;
    private static final double TRIM_WIDTH = 0.3;

    private final Film film;
    private final FilmSize size;
    private final boolean paper;
    private final boolean colour;
    private final FilmGeometry geometry;
    private final ViewingConditions lighting;

    private FilmPage(Film film, FilmSize upright, boolean paper, boolean reflective, boolean allowsColour) {
        this.film = film;
        this.lighting = ViewingConditions.of(film.attributes(), reflective);
        this.size = FilmGeometry.oriented(film, upright);
        this.paper = paper;
        this.colour = allowsColour && film.hasColour();
        this.geometry = new FilmGeometry(film, paper ? size.insidePaperMargins() : size);
    }

    private static FilmPage atOwnSize(Film film, boolean reflective, boolean allowsColour) {
        return new FilmPage(film, FilmGeometry.namedSize(film).orElse(FilmSize.USUAL), false, reflective, allowsColour);
    }

    /** It has a white ground, and says that it is not for diagnosis. */
    public static FilmPage onPaper(Film film, FilmSize upright, boolean allowsColour) {
        return new FilmPage(film, upright, true, true, allowsColour);
    }

    /** The job as that printer would print it, going by its section alone. */
    public static List<FilmPage> of(PrintJob job, PrinterProfile printer) {
        boolean colour = printer.has(PrinterProfile.Flag.COLOR);
        PrintJob filled = job.withDefaultsOf(printer);
        boolean reflective = ViewingConditions.isReflective(medium(filled), printer);
        return filled.films().stream()
                .map(film -> printer.isPaper()
                        ? onPaper(film, likelyPaper(film, printer), colour)
                        : atOwnSize(film, reflective, colour))
                .toList();
    }

    /** The same, or going by the job alone if no printer's section applies. */
    public static List<FilmPage> of(PrintJob job, Optional<PrinterProfile> printer) {
        if (printer.isPresent()) {
            return of(job, printer.get());
        }
        boolean reflective = medium(job).toUpperCase(Locale.ROOT).contains("PAPER");
        return job.films().stream()
                .map(film -> atOwnSize(film, reflective, true))
                .toList();
    }

    private static String medium(PrintJob job) {
        return job.session().get(Tag.MEDIUM_TYPE).orElse("");
    }

    /** The size that a paper printer's section gives to films which are not of a size that it takes. */
    public static Optional<FilmSize> defaultPaper(PrinterProfile printer) {
        return printer.section().word("DefaultFilmSize").flatMap(id -> FilmSize.of(id.toUpperCase(Locale.ROOT)));
    }

    /** Only the printer knows what paper it has, but no office printer takes more than A3. */
    private static FilmSize likelyPaper(Film film, PrinterProfile printer) {
        return FilmGeometry.namedSize(film)
                .filter(named -> named.width() <= 297 && !film.attributes().asSent())
                .or(() -> defaultPaper(printer))
                .orElse(FilmSize.A4);
    }

    public Film film() {
        return film;
    }

    /** As it is read, so wider than high for a landscape film. */
    public FilmSize size() {
        return size;
    }

    public boolean isColour() {
        return colour;
    }

    public boolean asksForSize() {
        return film.images().stream().anyMatch(FilmPage::asksForSize);
    }

    /** Fails with {@code not-true-size} if an image would be shrunk or cropped unasked. {@code name} is what the message calls the page. */
    public void requireTrueSize(String name) throws BadInputException {
        for (ImageBox image : film.images()) {
            if (asksForSize(image) && geometry.overflows(image) && !image.mayBeCropped() && !image.mayBeShrunk()) {
                Rectangle2D box = geometry.box(image.position());
                throw new BadInputException(
                        ProblemCode.NOT_TRUE_SIZE,
                        String.format(
                                Locale.ROOT,
                                "%s, image %d: at its width of %s mm it does not fit its box of %.0f x %.0f mm",
                                name,
                                image.position(),
                                image.attributes().get(Tag.REQUESTED_IMAGE_SIZE).orElse(""),
                                box.getWidth(),
                                box.getHeight()),
                        "use a larger sheet or fewer images on it");
            }
        }
    }

    /** What of the film cannot be drawn as it asks. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (film.format().lines().isEmpty()) {
            warnings.add(
                    "only a film printer knows the layout " + film.format().text() + ", so a square grid was used");
        }
        for (ImageBox image : film.images()) {
            if (asksForSize(image) && geometry.overflows(image) && (image.mayBeCropped() || image.mayBeShrunk())) {
                warnings.add("image " + image.position() + " does not fit its box at its size, and was "
                        + (image.mayBeCropped() ? "cropped" : "shrunk") + " as the job asks");
            }
        }
        if (film.annotations().stream().filter(line -> !line.text().isBlank()).count()
                > geometry.lines().size()) {
            warnings.add("a page holds " + FilmGeometry.ANNOTATION_LINES + " annotations, so the others were left off");
        }
        if (!geometry.lines().stream().allMatch(TextRenderer.bundled()::canDraw)) {
            warnings.add("no font has every character of an annotation, so some are drawn as boxes");
        }
        return warnings;
    }

    double finestPixelsPerMillimetre() {
        return film.images().stream()
                .mapToDouble(box -> box.image().columns() / geometry.image(box).getWidth())
                .max()
                .orElse(0);
    }

    Rectangle2D box(int position) {
        return onPage(geometry.box(position));
    }

    ViewingConditions lighting() {
        return lighting;
    }

    void drawOn(PageCanvas canvas) throws IOException {
        double ground = tone(Tag.BORDER_DENSITY);
        double ink = ground > 0.5 ? 0 : 1;
        canvas.fill(new Rectangle2D.Double(0, 0, size.width(), size.height()), ground);
        Set<Integer> filled = film.images().stream().map(ImageBox::position).collect(Collectors.toSet());
        for (int position = 1; position <= geometry.boxes(); position++) {
            if (!filled.contains(position)) {
                canvas.fill(onPage(geometry.box(position)), tone(Tag.EMPTY_IMAGE_DENSITY));
            }
        }
        for (ImageBox image : film.images()) {
            Rectangle2D whole = onPage(geometry.image(image));
            Rectangle2D shown = whole.createIntersection(onPage(geometry.box(image.position())));
            if (geometry.trimmed()) {
                canvas.frame(shown, TRIM_WIDTH, ink);
            }
            canvas.image(image, whole, shown, geometry.magnification(image));
        }
        for (int line = 0; line < geometry.lines().size(); line++) {
            String text = geometry.lines().get(line);
            canvas.text(SafeText.truncate(text, LONGEST_ANNOTATION), onPage(geometry.line(line)), ink);
        }
        if (paper) {
            FilmSize area = geometry.size();
            canvas.notice(
                    PAPER_NOTICE,
                    onPage(new Rectangle2D.Double(0, area.height(), area.width(), FilmSize.PAPER_NOTICE)));
        }
    }

    private static boolean asksForSize(ImageBox image) {
        return image.attributes()
                .get(Tag.REQUESTED_IMAGE_SIZE)
                .flatMap(text -> FilmGeometry.millimetres(text).stream().boxed().findAny())
                .isPresent();
    }

    private Rectangle2D onPage(Rectangle2D area) {
        double margin = paper ? FilmSize.PAPER_MARGIN : 0;
        return new Rectangle2D.Double(area.getX() + margin, area.getY() + margin, area.getWidth(), area.getHeight());
    }

    /** A density is BLACK, WHITE or hundredths of optical density. */
    private double tone(Tag density) {
        String value = paper ? "WHITE" : film.attributes().get(density).orElse("BLACK");
        if (value.matches("\\d{1,5}")) {
            return lighting.pValue(Integer.parseInt(value) / 100.0);
        }
        return value.equals("WHITE") ? 1 : 0;
    }
}
