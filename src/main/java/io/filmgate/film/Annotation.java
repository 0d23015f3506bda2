package io.filmgate.film;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.Optional;

/**
 * A line of text that the printer sets on the film.
 *
 * @param original how a text that is not ASCII was written, since a printer may know only its makers' way to write it
 */
public record Annotation(int position, String text, Optional<Encoded> original) {
    /** @param bytes one character for each */
    public record Encoded(CharacterSet characterSet, String bytes) {}

    public Annotation(int position, String text) {
        this(position, text, Optional.empty());
    }

    /** From an annotation box, or its item in a Stored Print. */
    public static Annotation read(int position, DataSet box, CharacterSet characterSet) {
        String text = box.text(Tag.TEXT_STRING, characterSet);
        String bytes = new String(box.bytes(Tag.TEXT_STRING), ISO_8859_1).replaceFirst("[ \\x00]++$", "");
        boolean plain = characterSet.terms().isEmpty() || CharacterSet.DEFAULT.holds(text);
        return new Annotation(position, text, plain ? Optional.empty() : Optional.of(new Encoded(characterSet, bytes)));
    }

    /** With another text, if it differs. */
    public Annotation saying(String other) {
        return other.equals(text) ? this : new Annotation(position, other);
    }

    /** Its position and text. */
    public DataSet toDataSet(CharacterSet characterSet) {
        DataSet box = new DataSet().put(Tag.ANNOTATION_POSITION, position);
        return cameIn(characterSet)
                ? box.put(Tag.TEXT_STRING, original.orElseThrow().bytes())
                : box.put(Tag.TEXT_STRING, text, characterSet);
    }

    boolean cameIn(CharacterSet characterSet) {
        return original.isPresent() && original.get().characterSet().equals(characterSet);
    }
}
