package io.filmgate.pacs;

import com.fasterxml.jackson.databind.JsonNode;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;

/** Reads the text attributes of DICOM's JSON model (PS3.18 Annex F), which is always in UTF-8. */
final class DicomJson {
    private DicomJson() {}

    static String key(Tag tag) {
        return HexFormat.of().withUpperCase().toHexDigits(tag.code());
    }

    static DataSet read(JsonNode object, Collection<Tag> tags) {
        DataSet data = new DataSet().put(Tag.SPECIFIC_CHARACTER_SET, CharacterSet.UNICODE.terms());
        for (Tag tag : tags) {
            List<String> values = new ArrayList<>();
            object.path(key(tag))
                    .path("Value")
                    .forEach(value -> values.add(value.isObject() ? name(value) : value.asText("")));
            data.put(tag, String.join("\\", values), CharacterSet.UNICODE);
        }
        return data;
    }

    private static String name(JsonNode groups) {
        return String.join(
                        "=",
                        groups.path("Alphabetic").asText(""),
                        groups.path("Ideographic").asText(""),
                        groups.path("Phonetic").asText(""))
                .replaceFirst("={1,2}$", "");
    }
}
