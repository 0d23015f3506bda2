package io.filmgate.film.storedprint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.PrintAttributes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Keeps a film box's {@link PrintAttributes#optional} list or {@link PrintAttributes#asSent} mark in its Stored Print,
 * which has no attribute for them. It is a versioned line in Derivation Description (0008,2111).
 */
final class OptionalAttributesNote {
    private static final int DERIVATION_DESCRIPTION = 0x00082111;
    private static final String PREFIX = "Filmgate defaults, format 1: ";
    private static final String AS_SENT = PREFIX + "none, as sent";

    private OptionalAttributesNote() {}

    static void write(PrintAttributes filmBox, DataSet storedPrint) {
        if (filmBox.asSent() || !filmBox.optional().isEmpty()) {
            String note = filmBox.asSent()
                    ? AS_SENT
                    : filmBox.optional().stream()
                            .map(tag -> Tag.format(tag.code()))
                            .collect(Collectors.joining(" ", PREFIX, ""));
            storedPrint.put(DERIVATION_DESCRIPTION, new Value.Bytes(Vr.ST, note.getBytes(US_ASCII)));
        }
    }

    static PrintAttributes read(DataSet storedPrint, PrintAttributes filmBox) {
        String note = storedPrint.elements().get(DERIVATION_DESCRIPTION) instanceof Value.Bytes value
                ? new String(value.bytes(), US_ASCII)
                : "";
        if (!note.startsWith(PREFIX)) {
            return filmBox;
        }
        List<Tag> optional = PrintAttributes.OF_FILM_BOX.stream()
                .filter(tag -> note.contains(Tag.format(tag.code())))
                .sorted(Comparator.comparingInt(tag -> note.indexOf(Tag.format(tag.code()))))
                .toList();
        return new PrintAttributes(filmBox.values(), optional, note.startsWith(AS_SENT));
    }
}
