package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** One sheet. The character set is the one that its texts came in. */
public record Film(
        DisplayFormat format,
        PrintAttributes attributes,
        List<ImageBox> images,
        List<Annotation> annotations,
        CharacterSet characterSet) {

    public Film with(PrintAttributes newAttributes) {
        return new Film(format, newAttributes, images, annotations, characterSet);
    }

    /** An image box's own magnification or smoothing would win over the film's new one, so it goes. */
    public Film overriddenBy(PrintAttributes filmBox) {
        Film film = this;
        for (Map.Entry<Tag, String> value : filmBox.values().entrySet()) {
            List<ImageBox> boxes = film.images.stream()
                    .map(box -> new ImageBox(
                            box.position(), box.image(), box.attributes().with(value.getKey(), ""), box.lut()))
                    .toList();
            film = new Film(
                    format, film.attributes.with(value.getKey(), value.getValue()), boxes, annotations, characterSet);
        }
        return film;
    }

    public boolean hasColour() {
        for (ImageBox box : images) {
            if (box.image().isColour()) {
                return true;
            }
        }
        return false;
    }

    /** See {@link HardcopyImage#verifyUnchanged}. */
    public void verifyUnchanged() throws IOException {
        for (ImageBox box : images) {
            box.image().verifyUnchanged();
        }
    }

    /** Those whom its images name, each once. */
    public List<Patient> patients() {
        return Patient.named(images.stream().map(box -> box.image().patient()));
    }

    public boolean mixesPatients() {
        return images.size() > 1 && patients().size() > 1;
    }
}
