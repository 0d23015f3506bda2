package io.filmgate.preview;

import io.filmgate.dicom.Tag;
import io.filmgate.film.Annotation;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.FilmSize;
import io.filmgate.film.ImageBox;
import io.filmgate.film.pixels.HardcopyImage;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Where things lie on a film, in millimetres from its top left corner (PS3.3 §C.13.5.1). */
public final class FilmGeometry {
    public static final int ANNOTATION_LINES = 6;

    /** The printer's own pixel, which is an image's pixel under magnification NONE: 300 dpi. */
    private static final double DOT = 25.4 / 300;

    private static final double HALF_GUTTER = 1;

    private final Film film;
    private final FilmSize size;
    private final DisplayFormat format;
    private final List<String> lines;

    public FilmGeometry(Film film) {
        this(film, oriented(film, namedSize(film).orElse(FilmSize.USUAL)));
    }

    /** Lays the film out in an area of that size, whatever size it names. */
    FilmGeometry(Film film, FilmSize area) {
        this.film = film;
        this.size = area;
        this.format = film.format().lines().isEmpty() ? squareFor(film.images()) : film.format();
        this.lines = film.annotations().stream()
                .filter(annotation -> !annotation.text().isBlank())
                .sorted(Comparator.comparingInt(Annotation::position))
                .limit(ANNOTATION_LINES)
                .map(Annotation::text)
                .toList();
    }

    public static Optional<FilmSize> namedSize(Film film) {
        return film.attributes().get(Tag.FILM_SIZE_ID).flatMap(FilmSize::of);
    }

    static FilmSize oriented(Film film, FilmSize upright) {
        return is(film.attributes().get(Tag.FILM_ORIENTATION), "LANDSCAPE") ? upright.turned() : upright;
    }

    /** A Requested Image Size, if it is a positive number. */
    public static OptionalDouble millimetres(String text) {
        boolean number = text.matches("\\+?(\\d{1,16}(\\.\\d{0,16})?|\\.\\d{1,16})([eE][-+]?\\d{1,2})?");
        return number && Double.parseDouble(text) > 0
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }

    FilmSize size() {
        return size;
    }

    int boxes() {
        return format.boxes();
    }

    boolean trimmed() {
        return is(film.attributes().get(Tag.TRIM), "YES");
    }

    /** The annotations, which stand one below the other at the foot of the film. */
    List<String> lines() {
        return lines;
    }

    Rectangle2D line(int index) {
        return new Rectangle2D.Double(0, imageHeight() + index * lineHeight(), size.width(), lineHeight());
    }

    Rectangle2D box(int position) {
        int line = 0;
        int place = position - 1;
        while (place >= format.lines().get(line)) {
            place -= format.lines().get(line++);
        }
        int inLine = format.lines().get(line);
        double width = size.width() / (format.byColumn() ? format.lines().size() : inLine);
        double height =
                imageHeight() / (format.byColumn() ? inLine : format.lines().size());
        double inset = boxes() > 1 || trimmed() ? Math.min(HALF_GUTTER, Math.min(width, height) / 10) : 0;
        return new Rectangle2D.Double(
                width * (format.byColumn() ? line : place) + inset,
                height * (format.byColumn() ? place : line) + inset,
                width - 2 * inset,
                height - 2 * inset);
    }

    /** The whole image, centred on its box. It overhangs the box only if it is to be cropped. */
    Rectangle2D image(ImageBox image) {
        Rectangle2D box = box(image.position());
        double wanted = wantedWidth(image).orElse(widestIn(box, image));
        double width = image.mayBeCropped() ? wanted : Math.min(wanted, widestIn(box, image));
        double height = width * heightPerWidth(image.image());
        return new Rectangle2D.Double(box.getCenterX() - width / 2, box.getCenterY() - height / 2, width, height);
    }

    /** Whether the image asks for a size that its box cannot hold. */
    public boolean overflows(ImageBox image) {
        return wantedWidth(image).orElse(0) > widestIn(box(image.position()), image) + DOT;
    }

    String magnification(ImageBox image) {
        return image.attributes()
                .get(Tag.MAGNIFICATION_TYPE)
                .or(() -> film.attributes().get(Tag.MAGNIFICATION_TYPE))
                .orElse("CUBIC");
    }

    private OptionalDouble wantedWidth(ImageBox image) {
        OptionalDouble requested =
                millimetres(image.attributes().get(Tag.REQUESTED_IMAGE_SIZE).orElse(""));
        return requested.isEmpty() && magnification(image).equals("NONE")
                ? OptionalDouble.of(image.image().columns() * DOT)
                : requested;
    }

    private double lineHeight() {
        return 0.03 * Math.min(size.width(), size.height());
    }

    private double imageHeight() {
        return size.height() - lines.size() * lineHeight();
    }

    private static double widestIn(Rectangle2D box, ImageBox image) {
        return Math.min(box.getWidth(), box.getHeight() / heightPerWidth(image.image()));
    }

    private static double heightPerWidth(HardcopyImage image) {
        String[] pixel = (image.aspectRatio().isEmpty() ? "1\\1" : image.aspectRatio()).split("\\\\", 2);
        return image.rows() * Double.parseDouble(pixel[0]) / (image.columns() * Double.parseDouble(pixel[1]));
    }

    /** Only a real printer knows its slide and custom formats. */
    private static DisplayFormat squareFor(List<ImageBox> images) {
        int side = (int) Math.ceil(
                Math.sqrt(images.stream().mapToInt(ImageBox::position).max().orElse(1)));
        return DisplayFormat.standard(side, side);
    }

    private static boolean is(Optional<String> value, String word) {
        return value.filter(word::equals).isPresent();
    }
}
