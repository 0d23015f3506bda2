package io.filmgate.listener;

import io.filmgate.compose.Ticket;
import io.filmgate.dicom.Tag;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a preset puts in place of a sender's own values. Its options for laying out images do not apply to printed films. */
record PresetOverrides(PrintAttributes session, PrintAttributes filmBox) {

    static PresetOverrides of(List<KeywordLine> preset) throws BadInputException {
        Ticket ticket = Ticket.of(preset);
        return new PresetOverrides(ticket.session(), ticket.filmBox());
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
}
