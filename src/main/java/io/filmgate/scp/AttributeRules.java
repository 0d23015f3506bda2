package io.filmgate.scp;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.FilmSize;
import io.filmgate.film.PrintAttributes;
import io.filmgate.preview.FilmGeometry;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The attributes that each kind of object takes, their allowed values and their defaults (PS3.3 §C.13). */
enum AttributeRules {
    /** Clients written to an early draft of the LUT class send the lighting and the LUT with the session. */
    SESSION(
            Stream.concat(PrintAttributes.OF_SESSION.stream(), Stream.of(Tag.ILLUMINATION, Tag.REFLECTED_AMBIENT_LIGHT))
                    .toList(),
            List.of(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE),
            Map.of(
                    Tag.NUMBER_OF_COPIES, "1",
                    Tag.PRINT_PRIORITY, "MED",
                    Tag.MEDIUM_TYPE, "CLEAR FILM",
                    Tag.FILM_DESTINATION, "PROCESSOR")),
    FILM_BOX(
            PrintAttributes.OF_FILM_BOX,
            List.of(
                    Tag.IMAGE_DISPLAY_FORMAT,
                    Tag.REFERENCED_FILM_SESSION_SEQUENCE,
                    Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE),
            Map.of(
                    Tag.FILM_ORIENTATION, "PORTRAIT",
                    Tag.FILM_SIZE_ID, "14INX17IN",
                    Tag.MAGNIFICATION_TYPE, "CUBIC",
                    Tag.BORDER_DENSITY, "BLACK",
                    Tag.EMPTY_IMAGE_DENSITY, "BLACK",
                    Tag.MIN_DENSITY, "20",
                    Tag.MAX_DENSITY, "300",
                    Tag.TRIM, "NO")),
    IMAGE_BOX(
            PrintAttributes.OF_IMAGE_BOX,
            List.of(
                    Tag.IMAGE_BOX_POSITION,
                    Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE,
                    Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE),
            Map.of());

    private static final int LONGEST_VALUE = 1024;
    private static final int MEMORY_ALLOCATION = 0x20000060;

    private final List<Tag> tags;
    private final List<Tag> readByOwner;
    private final Map<Tag, String> defaults;

    AttributeRules(List<Tag> tags, List<Tag> readByOwner, Map<Tag, String> defaults) {
        this.tags = tags;
        this.readByOwner = readByOwner;
        this.defaults = defaults;
    }

    /** Text is held byte for byte, as Latin-1, since the printer only ever sends it back. */
    static DataSet echo(PrintAttributes attributes) {
        return attributes.toDataSet(CharacterSet.LATIN_1);
    }

    static String text(DataSet request, Tag tag, CharacterSet characterSet) throws DimseStatusException {
        if (request.bytes(tag).length > LONGEST_VALUE) {
            throw DimseStatusException.invalid(tag);
        }
        return request.text(tag, characterSet);
    }

    PrintAttributes defaults() {
        return new PrintAttributes(defaults);
    }

    PrintAttributes changed(PrintAttributes before, DataSet request) throws DimseStatusException {
        PrintAttributes after = before;
        for (Tag tag : tags) {
            String value = request.text(tag);
            if (value.isEmpty()) {
                continue;
            }
            if (value.length() > LONGEST_VALUE || !allows(tag, value)) {
                throw DimseStatusException.invalid(tag);
            }
            after = after.with(tag, value);
        }
        if (after.number(Tag.MIN_DENSITY).orElse(0)
                >= after.number(Tag.MAX_DENSITY).orElse(1)) {
            throw new DimseStatusException(DimseStatusException.INVALID_VALUE, "min density must be below max density");
        }
        return after;
    }

    /** A warning if the request has an attribute that this printer passes over. */
    int status(DataSet request) {
        for (int code : request.elements().keySet()) {
            Tag tag = Tag.of(code);
            boolean groupLength = (code & 0xFFFF) == 0;
            boolean known = tag != null
                    && (tag == Tag.SPECIFIC_CHARACTER_SET || tags.contains(tag) || readByOwner.contains(tag));
            if (!known && !groupLength) {
                return code == MEMORY_ALLOCATION
                        ? ScpResponse.MEMORY_ALLOCATION_IGNORED
                        : ScpResponse.ATTRIBUTE_IGNORED;
            }
        }
        return ScpResponse.SUCCESS;
    }

    private static boolean allows(Tag tag, String value) {
        return switch (tag) {
            case NUMBER_OF_COPIES -> value.matches("\\+?0{0,6}[1-9]\\d{0,3}");
            case PRINT_PRIORITY -> value.matches("HIGH|MED|LOW");
            case FILM_ORIENTATION -> value.matches("PORTRAIT|LANDSCAPE");
            case FILM_SIZE_ID -> FilmSize.of(value).isPresent();
            case MAGNIFICATION_TYPE -> value.matches("REPLICATE|BILINEAR|CUBIC|NONE");
            case BORDER_DENSITY, EMPTY_IMAGE_DENSITY -> value.matches("BLACK|WHITE|\\d{1,3}");
            case TRIM -> value.matches("YES|NO");
            case REQUESTED_RESOLUTION_ID -> value.matches("STANDARD|HIGH");
            case POLARITY -> value.matches("NORMAL|REVERSE");
            case REQUESTED_IMAGE_SIZE -> FilmGeometry.millimetres(value).isPresent();
            case REQUESTED_DECIMATE_CROP_BEHAVIOR -> value.matches("DECIMATE|CROP|FAIL");
            default -> true;
        };
    }
}
