package io.filmgate.scp;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintAttributes;
import io.filmgate.preview.FilmGeometry;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The attributes that each kind of object takes, and the values that the standard allows them (PS3.3 §C.13). */
enum AttributeRules {
    /** Senders written to an early draft of the LUT class send the lighting and the LUT with the session. */
    SESSION(
            Stream.concat(PrintAttributes.OF_SESSION.stream(), Stream.of(Tag.ILLUMINATION, Tag.REFLECTED_AMBIENT_LIGHT))
                    .toList(),
            List.of(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE)),
    FILM_BOX(
            PrintAttributes.OF_FILM_BOX,
            List.of(
                    Tag.IMAGE_DISPLAY_FORMAT,
                    Tag.REFERENCED_FILM_SESSION_SEQUENCE,
                    Tag.REFERENCED_IMAGE_BOX_SEQUENCE,
                    Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE,
                    Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE)),
    IMAGE_BOX(
            PrintAttributes.OF_IMAGE_BOX,
            List.of(
                    Tag.IMAGE_BOX_POSITION,
                    Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE,
                    Tag.BASIC_COLOR_IMAGE_SEQUENCE,
                    Tag.ORIGINAL_IMAGE_SEQUENCE,
                    Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE)),
    ANNOTATION_BOX(List.of(), List.of(Tag.ANNOTATION_POSITION, Tag.TEXT_STRING));

    /** The attributes in force after a request, with the warning if some were not taken as they were asked. */
    record Change(PrintAttributes attributes, int status, List<Integer> ignored) {
        ScpResponse answer(DataSet data) {
            return new ScpResponse(status, data, ignored);
        }
    }

    private static final int LONGEST_VALUE = 1024;
    private static final int MEMORY_ALLOCATION = 0x20000060;

    private final List<Tag> tags;
    private final List<Tag> readByOwner;

    AttributeRules(List<Tag> tags, List<Tag> readByOwner) {
        this.tags = tags;
        this.readByOwner = readByOwner;
    }

    static DataSet echo(PrintAttributes attributes, CharacterSet declared) {
        CharacterSet characterSet = declared.orOneThatHolds(attributes.values().values());
        DataSet data = attributes.toDataSet(characterSet);
        return characterSet.terms().isEmpty() ? data : data.put(Tag.SPECIFIC_CHARACTER_SET, characterSet.terms());
    }

    static String text(DataSet request, Tag tag, CharacterSet characterSet) throws DimseStatusException {
        if (request.bytes(tag).length > LONGEST_VALUE) {
            throw DimseStatusException.invalid(tag);
        }
        return tag.vr().isText() ? request.text(tag, characterSet) : request.text(tag);
    }

    Change change(PrintAttributes before, DataSet request, CharacterSet characterSet, PrintRules printer)
            throws DimseStatusException {
        PrintAttributes after = before;
        List<Integer> ignored = unknown(request);
        boolean limited = false;
        for (Tag tag : tags) {
            String value = text(request, tag, characterSet);
            // Some senders write an image size of 0 for "none".
            if (value.isEmpty() || tag == Tag.REQUESTED_IMAGE_SIZE && value.matches("0+(\\.0*)?")) {
                continue;
            }
            if (!allows(tag, value)) {
                throw DimseStatusException.invalid(tag);
            }
            if (tag == Tag.MIN_DENSITY || tag == Tag.MAX_DENSITY) {
                OptionalInt used = density(tag, request, printer.densities());
                limited |= !used.equals(request.number(tag));
                after = used.isEmpty() ? after : after.with(tag, Integer.toString(used.getAsInt()));
            } else if (printer.ignores(tag, value)) {
                ignored.add(tag.code());
                // How an image may be resized is kept, and not sent, to judge the printer's answer by.
                after = tag == Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR ? after.with(tag, value) : after;
            } else {
                printer.check(tag, value);
                after = after.with(tag, value);
            }
        }
        if (after.number(Tag.MIN_DENSITY).orElse(0)
                >= after.number(Tag.MAX_DENSITY).orElse(Integer.MAX_VALUE)) {
            throw new DimseStatusException(DimseStatusException.INVALID_VALUE, "min density must be below max density");
        }
        int status = ignored.isEmpty() && !request.hadPrivateElements()
                ? ScpResponse.SUCCESS
                : ScpResponse.ATTRIBUTE_IGNORED;
        status = request.elements().containsKey(MEMORY_ALLOCATION) ? ScpResponse.MEMORY_ALLOCATION_IGNORED : status;
        return new Change(after, limited ? ScpResponse.DENSITY_OUT_OF_RANGE : status, ignored);
    }

    /** Densities of 0 and 0 are how some senders leave both to the printer. */
    private static OptionalInt density(Tag tag, DataSet request, DensityRange range) {
        int asked = request.number(tag).orElseThrow();
        return tag == Tag.MIN_DENSITY
                        && asked == 0
                        && request.number(Tag.MAX_DENSITY).orElse(-1) == 0
                ? range.lowest()
                : range.limit(tag, asked);
    }

    /** The attributes that this kind of object does not take, and that might have changed the film. */
    private List<Integer> unknown(DataSet request) {
        List<Integer> codes = new ArrayList<>();
        for (int code : request.elements().keySet()) {
            Tag tag = Tag.of(code);
            boolean groupLength = (code & 0xFFFF) == 0;
            boolean known = tag != null
                    && (tag == Tag.SPECIFIC_CHARACTER_SET || tags.contains(tag) || readByOwner.contains(tag));
            if (!known && !groupLength && code != MEMORY_ALLOCATION) {
                codes.add(code);
            }
        }
        return codes;
    }

    private static boolean allows(Tag tag, String value) {
        return switch (tag) {
            case NUMBER_OF_COPIES -> value.matches("\\+?0{0,6}[1-9]\\d{0,3}");
            case PRINT_PRIORITY -> value.matches("HIGH|MED|LOW");
            case FILM_ORIENTATION -> value.matches("PORTRAIT|LANDSCAPE");
            case BORDER_DENSITY, EMPTY_IMAGE_DENSITY -> value.matches("BLACK|WHITE|\\d{1,3}");
            case TRIM -> value.matches("YES|NO");
            case POLARITY -> value.matches("NORMAL|REVERSE");
            case REQUESTED_IMAGE_SIZE -> FilmGeometry.millimetres(value).isPresent();
            case REQUESTED_DECIMATE_CROP_BEHAVIOR -> value.matches("DECIMATE|CROP|FAIL");
            default -> true;
        };
    }
}
