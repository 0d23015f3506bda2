package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import java.io.IOException;
import java.util.List;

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

    public boolean mixesPatients() {
        return images.size() > 1
                && images.stream()
                                .map(box -> box.image().patient())
                                .filter(patient -> !patient.equals(Patient.NOBODY))
                                .distinct()
                                .count()
                        > 1;
    }
}
