package io.filmgate.film;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Keeps a film box's {@link PrintAttributes#optional} list in its Stored Print, which has no attribute for that. It is
 * a versioned line in Derivation Description (0008,2111); in a file without one, no value is optional.
 */
final class OptionalAttributesNote {
    private static final int DERIVATION_DESCRIPTION = 0x00082111;
    private static final String PREFIX = "Filmgate defaults, format 1: ";

    private OptionalAttributesNote() {}

    static void write(List<Tag> optional, DataSet storedPrint) {
        if (!optional.isEmpty()) {
            String note =
                    optional.stream().map(tag -> Tag.format(tag.code())).collect(Collectors.joining(" ", PREFIX, ""));
            storedPrint.put(DERIVATION_DESCRIPTION, new Value.Bytes(Vr.ST, note.getBytes(US_ASCII)));
        }
    }

    static List<Tag> read(DataSet storedPrint) {
        String note = storedPrint.elements().get(DERIVATION_DESCRIPTION) instanceof Value.Bytes value
                ? new String(value.bytes(), US_ASCII)
                : "";
        if (!note.startsWith(PREFIX)) {
            return List.of();
        }
        return PrintAttributes.OF_FILM_BOX.stream()
                .filter(tag -> note.contains(Tag.format(tag.code())))
                .sorted(Comparator.comparingInt(tag -> note.indexOf(Tag.format(tag.code()))))
                .toList();
    }
}
