package io.filmgate.listener;

import io.filmgate.compose.Ticket;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.SessionOption;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a preset puts in place of a sender's own values. Its options for laying out images do not apply to printed films. */
record PresetOverrides(PrintAttributes session, PrintAttributes filmBox) {
    private static final Map<String, Tag> OF_FILM_BOX = Map.of(
            "filmsize", Tag.FILM_SIZE_ID,
            "orientation", Tag.FILM_ORIENTATION,
            "magnification", Tag.MAGNIFICATION_TYPE,
            "smoothing", Tag.SMOOTHING_TYPE,
            "border", Tag.BORDER_DENSITY,
            "empty", Tag.EMPTY_IMAGE_DENSITY,
            "mindensity", Tag.MIN_DENSITY,
            "maxdensity", Tag.MAX_DENSITY,
            "trim", Tag.TRIM);

    static PresetOverrides of(List<KeywordLine> preset) throws BadInputException {
        Ticket.of(preset); // Refuses what intake would.
        PrintAttributes session = PrintAttributes.NONE;
        PrintAttributes filmBox = PrintAttributes.NONE;
        for (KeywordLine line : preset) {
            Optional<SessionOption> option = SessionOption.ofKeyword(line.keyword());
            Tag tag = OF_FILM_BOX.get(line.keyword());
            if (option.isPresent()) {
                session = option.get().set(session, line.value(), line.place());
            } else if (tag != null) {
                filmBox = filmBox.with(tag, code(tag, line.value().strip().toUpperCase(Locale.ROOT)));
            }
        }
        return new PresetOverrides(session, filmBox);
    }

    Set<Tag> tags() {
        Set<Tag> tags = EnumSet.noneOf(Tag.class);
        tags.addAll(session.values().keySet());
        tags.addAll(filmBox.values().keySet());
        return tags;
    }

    PrintJob applyTo(PrintJob sent) {
        return new PrintJob(
                over(sent.session(), session),
                sent.films().stream().map(this::applyTo).toList(),
                sent.purpose(),
                sent.warnings());
    }

    /** An image box's own magnification or smoothing would win over the film's, so it goes. */
    private Film applyTo(Film film) {
        List<ImageBox> boxes = film.images().stream()
                .map(box -> new ImageBox(box.position(), box.image(), without(box.attributes(), filmBox), box.lut()))
                .toList();
        return new Film(
                film.format(), over(film.attributes(), filmBox), boxes, film.annotations(), film.characterSet());
    }

    private static PrintAttributes over(PrintAttributes sent, PrintAttributes preset) {
        PrintAttributes result = sent;
        for (Map.Entry<Tag, String> value : preset.values().entrySet()) {
            result = result.with(value.getKey(), value.getValue());
        }
        return result;
    }

    private static PrintAttributes without(PrintAttributes sent, PrintAttributes preset) {
        PrintAttributes result = sent;
        for (Tag tag : preset.values().keySet()) {
            result = result.with(tag, "");
        }
        return result;
    }

    /** The forms that a ticket allows, as the attribute spells them. */
    private static String code(Tag tag, String typed) {
        return switch (tag) {
            case FILM_SIZE_ID ->
                typed.replaceAll("^([\\d._]+) ?(?:IN|CM)? ?[X\u00D7] ?([\\d._]+) ?(IN|CM)$", "$1$3X$2$3")
                        .replace('.', '_');
            case TRIM -> typed.matches("ON|YES|TRUE|1") ? "YES" : "NO";
            case BORDER_DENSITY, EMPTY_IMAGE_DENSITY, MIN_DENSITY, MAX_DENSITY ->
                typed.matches("\\d?\\.\\d+") ? Long.toString(Math.round(100 * Double.parseDouble(typed))) : typed;
            default -> typed;
        };
    }
}
