package io.filmgate.dicom;

import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decimal strings (PS3.5 §6.2). Some devices write their locale's comma, which can only be the decimal point. */
public final class DecimalStrings {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,32}([.,]\\d{0,32})?|[.,]\\d{1,32})([eE][-+]?0?\\d{1,2})?");

    private DecimalStrings() {}

    /** Empty if the value is absent, empty or no number. */
    public static OptionalDouble at(DataSet data, Tag tag, int index) {
        String text = text(data, tag, index);
        return NUMBER.matcher(text).matches()
                ? OptionalDouble.of(Double.parseDouble(text.replace(',', '.')))
                : OptionalDouble.empty();
    }

    /** All the values; none if any is no number. */
    public static double[] all(DataSet data, Tag tag) {
        List<String> values =
                Stream.of(data.text(tag).split("\\\\")).map(String::trim).toList();
        return values.stream().allMatch(NUMBER.asMatchPredicate())
                ? values.stream()
                        .mapToDouble(text -> Double.parseDouble(text.replace(',', '.')))
                        .toArray()
                : new double[0];
    }

    /** For values that decide tones: what is there must be a number. */
    public static OptionalDouble first(DicomFile file, DataSet data, Tag tag) throws BadInputException {
        OptionalDouble number = at(data, tag, 0);
        if (number.isEmpty() && !text(data, tag, 0).isEmpty()) {
            throw file.error(
                    tag.describe() + " is " + TextFile.quote(data.text(tag)) + ", which is no number", "correct it");
        }
        return number;
    }

    private static String text(DataSet data, Tag tag, int index) {
        String[] values = data.text(tag).split("\\\\", index + 2);
        return index < values.length ? values[index].trim() : "";
    }
}
