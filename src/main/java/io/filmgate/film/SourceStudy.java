package io.filmgate.film;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The study that a printed image came from, with the attributes that a new object of that study must repeat. */
public record SourceStudy(Map<Tag, String> values) {
    public static final SourceStudy UNKNOWN = new SourceStudy(Map.of());

    public static final List<Tag> TAGS = List.of(
            Tag.STUDY_INSTANCE_UID,
            Tag.STUDY_DATE,
            Tag.STUDY_TIME,
            Tag.ACCESSION_NUMBER,
            Tag.STUDY_ID,
            Tag.STUDY_DESCRIPTION,
            Tag.REFERRING_PHYSICIAN_NAME,
            Tag.PATIENT_SEX);

    public static SourceStudy read(DataSet data, CharacterSet characterSet) {
        Map<Tag, String> values = new EnumMap<>(Tag.class);
        for (Tag tag : TAGS) {
            if (data.bytes(tag).length > 0) {
                values.put(tag, data.text(tag, characterSet));
            }
        }
        return new SourceStudy(Map.copyOf(values));
    }

    /** Empty if it is not known. */
    public String get(Tag tag) {
        return values.getOrDefault(tag, "");
    }

    public String uid() {
        return get(Tag.STUDY_INSTANCE_UID);
    }

    /** With the other's values where it has none. */
    public SourceStudy orElse(SourceStudy other) {
        Map<Tag, String> both = new EnumMap<>(Tag.class);
        TAGS.forEach(tag -> both.put(tag, get(tag).isEmpty() ? other.get(tag) : get(tag)));
        return new SourceStudy(both);
    }

    /** Every one of the attributes, so some may be empty. */
    public DataSet putInto(DataSet data, CharacterSet characterSet) {
        TAGS.forEach(tag -> data.put(tag, get(tag), characterSet));
        return data;
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "SourceStudy";
    }
}
