package io.filmgate.film;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sheet that a Film Size ID names (PS3.3 §C.13.3), in millimetres and upright. */
public record FilmSize(double width, double height) {
    /** Assumed for proportions when neither job nor printer names a size. */
    public static final FilmSize USUAL = new FilmSize(14 * 25.4, 17 * 25.4);

    public static final FilmSize A4 = new FilmSize(210, 297);

    /** Office printers cannot print nearer to the edge than a quarter of an inch. */
    public static final double PAPER_MARGIN = 6.5;

    /** The height of the line at the foot of a paper page that says "not for diagnosis". */
    public static final double PAPER_NOTICE = 5;

    private static final Pattern SIDES = Pattern.compile("([1-9]\\d?(?:_\\d)?)(IN|CM)X([1-9]\\d?(?:_\\d)?)(?:IN|CM)");

    public static Optional<FilmSize> of(String id) {
        if (id.equals("10INX14IN")) {
            return Optional.of(new FilmSize(257, 364)); // The standard gives this one in centimetres.
        }
        Matcher sides = SIDES.matcher(id);
        if (sides.matches()) {
            double unit = sides.group(2).equals("IN") ? 25.4 : 10;
            double first = unit * Double.parseDouble(sides.group(1).replace('_', '.'));
            double second = unit * Double.parseDouble(sides.group(3).replace('_', '.'));
            return Optional.of(new FilmSize(Math.min(first, second), Math.max(first, second)));
        }
        return switch (id) {
            case "A4" -> Optional.of(A4);
            case "A3" -> Optional.of(new FilmSize(297, 420));
            default -> Optional.empty();
        };
    }

    /** What is left for the image boxes of a paper page of this size. Turn a landscape page first. */
    public FilmSize insidePaperMargins() {
        return new FilmSize(width - 2 * PAPER_MARGIN, height - 2 * PAPER_MARGIN - PAPER_NOTICE);
    }

    public FilmSize turned() {
        return new FilmSize(height, width);
    }
}
