package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The options of a session, film box or image box, which mostly pass to the printer as they are. None is empty.
 *
 * @param optional the values that Filmgate chose and nobody asked for, in the order in which they are left out if the
 *     printer refuses the film box
 * @param asSent a DICOM sender made this film box, so nothing of ours is added to it
 */
public record PrintAttributes(Map<Tag, String> values, List<Tag> optional, boolean asSent) {
    public static final PrintAttributes NONE = new PrintAttributes(Map.of());
    public static final List<Tag> OF_SESSION = List.of(
            Tag.NUMBER_OF_COPIES,
            Tag.PRINT_PRIORITY,
            Tag.MEDIUM_TYPE,
            Tag.FILM_DESTINATION,
            Tag.FILM_SESSION_LABEL,
            Tag.OWNER_ID);
    public static final List<Tag> OF_FILM_BOX = List.of(
            Tag.ANNOTATION_DISPLAY_FORMAT_ID,
            Tag.FILM_ORIENTATION,
            Tag.FILM_SIZE_ID,
            Tag.MAGNIFICATION_TYPE,
            Tag.SMOOTHING_TYPE,
            Tag.BORDER_DENSITY,
            Tag.EMPTY_IMAGE_DENSITY,
            Tag.MIN_DENSITY,
            Tag.MAX_DENSITY,
            Tag.TRIM,
            Tag.CONFIGURATION_INFORMATION,
            Tag.ILLUMINATION,
            Tag.REFLECTED_AMBIENT_LIGHT,
            Tag.REQUESTED_RESOLUTION_ID);
    public static final List<Tag> OF_IMAGE_BOX = List.of(
            Tag.MAGNIFICATION_TYPE,
            Tag.SMOOTHING_TYPE,
            Tag.MIN_DENSITY,
            Tag.MAX_DENSITY,
            Tag.CONFIGURATION_INFORMATION,
            Tag.POLARITY,
            Tag.REQUESTED_IMAGE_SIZE,
            Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR);

    public PrintAttributes {
        Map<Tag, String> copy = new TreeMap<>(values); // An EnumMap would go through hundreds of tags for each box.
        copy.values().removeIf(String::isEmpty);
        values = Collections.unmodifiableMap(copy);
        optional = optional.stream().filter(copy::containsKey).distinct().toList();
    }

    public PrintAttributes(Map<Tag, String> values) {
        this(values, List.of(), false);
    }

    /** The attributes that those options set. */
    public static PrintAttributes of(JobOptions options) {
        Map<Tag, String> values = new TreeMap<>();
        for (Option<?> option : OptionTable.ALL) {
            Tag tag = option.tag();
            if (tag != null) {
                options.get(option).ifPresent(value -> values.put(tag, value.toString()));
            }
        }
        return new PrintAttributes(values);
    }

    /** A session's values, by the keywords of their options. */
    public Map<String, String> byKeyword() {
        Map<String, String> session = new LinkedHashMap<>();
        for (Option<?> option : OptionTable.OF_SESSION) {
            Optional.ofNullable(option.tag())
                    .flatMap(this::get)
                    .ifPresent(value -> session.put(option.keyword(), value));
        }
        return session;
    }

    public PrintAttributes markedAsSent() {
        return new PrintAttributes(values, List.of(), true);
    }

    public static PrintAttributes read(DataSet data, List<Tag> tags, CharacterSet characterSet) {
        Map<Tag, String> values = new TreeMap<>();
        for (Tag tag : tags) {
            if (data.bytes(tag).length > 0) {
                values.put(tag, tag.vr().isText() ? data.text(tag, characterSet) : data.text(tag));
            }
        }
        return new PrintAttributes(values);
    }

    public Optional<String> get(Tag tag) {
        return Optional.ofNullable(values.get(tag));
    }

    /** For an attribute that holds a whole number. */
    public OptionalInt number(Tag tag) {
        String value = values.get(tag);
        return value == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(value));
    }

    /** An empty value removes the attribute. */
    public PrintAttributes with(Tag tag, String value) {
        Map<Tag, String> changed = new TreeMap<>(values);
        changed.put(tag, value);
        return new PrintAttributes(
                changed, optional.stream().filter(other -> other != tag).toList(), asSent);
    }

    /** Marks a value as Filmgate's own choice, unless {@code asked} says that someone asked for it. */
    public PrintAttributes optionalUnless(boolean asked, Tag tag) {
        return asked
                ? this
                : new PrintAttributes(
                        values, Stream.concat(optional.stream(), Stream.of(tag)).toList(), asSent);
    }

    public PrintAttributes withDefault(Tag tag, Optional<String> value) {
        return values.containsKey(tag) || value.isEmpty() ? this : with(tag, value.get());
    }

    public DataSet toDataSet(CharacterSet characterSet) {
        DataSet data = new DataSet();
        values.forEach((tag, value) -> data.put(tag, value, characterSet));
        return data;
    }
}
