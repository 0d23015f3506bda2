package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

    /** One character set for all the texts of these films and {@code others}: one that they came in, if that will do. */
    public static CharacterSet characterSetFor(List<Film> films, Collection<String> others) {
        Set<String> texts = new HashSet<>(others);
        List<Annotation> annotations = new ArrayList<>();
        Set<CharacterSet> candidates = new LinkedHashSet<>();
        for (Film film : films) {
            texts.addAll(film.attributes.values().values());
            for (ImageBox box : film.images) {
                texts.addAll(box.attributes().values().values());
            }
            annotations.addAll(film.annotations);
            candidates.add(film.characterSet);
        }
        for (Annotation annotation : annotations) {
            annotation.original().ifPresent(sent -> candidates.add(sent.characterSet()));
        }
        candidates.add(CharacterSet.LATIN_1);
        for (CharacterSet candidate : candidates) {
            if (texts.stream().allMatch(candidate::holds)
                    && annotations.stream().allMatch(line -> line.cameIn(candidate) || candidate.holds(line.text()))) {
                return candidate;
            }
        }
        return CharacterSet.UNICODE;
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

    /** The patients whom its images name, each once. */
    public List<Patient> patients() {
        return Patient.named(images.stream().map(box -> box.image().patient()));
    }

    public boolean mixesPatients() {
        return images.size() > 1 && patients().size() > 1;
    }
}
