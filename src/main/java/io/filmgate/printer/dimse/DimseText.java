package io.filmgate.printer.dimse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.dicom.net.Status;
import io.filmgate.text.SafeText;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** A DIMSE message as text, one attribute a line. Long values are cut, and pixels are given by their size. */
public final class DimseText {
    private static final int LONGEST_TEXT = 128;
    private static final int MOST_WORDS = 8;

    private DimseText() {}

    /** {@code names} gives the name of a tag. */
    public static String of(DimseMessage message, DataSet data, IntFunction<String> names) {
        StringJoiner lines = new StringJoiner("\n");
        lines.add(
                message.operation().map(Object::toString).orElse("unknown") + (message.isResponse() ? " RSP" : " RQ"));
        message.command().number(Tag.STATUS).ifPresent(code -> lines.add("Status: " + new Status(code)));
        add(lines, message.command(), "", names);
        add(lines, data, "", names);
        return lines.toString();
    }

    private static void add(StringJoiner lines, DataSet data, String indent, IntFunction<String> names) {
        data.elements().forEach((code, value) -> {
            String element = indent + Tag.format(code).toLowerCase(Locale.ROOT) + " " + shown(value);
            lines.add(String.format("%-64s # %s", element, names.apply(code)));
            if (value instanceof Value.Items sequence) {
                for (DataSet item : sequence.items()) {
                    lines.add(indent + "  item");
                    add(lines, item, indent + "    ", names);
                }
            }
        });
    }

    private static String shown(Value value) {
        if (value instanceof Value.Bytes held) {
            return held.vr() + " " + (held.vr().isText() ? text(held.bytes()) : numbers(held));
        }
        if (value instanceof Value.Bulk bulk) {
            return bulk.vr() + " (" + bulk.length() + " bytes)";
        }
        return value instanceof Value.Items sequence
                ? "SQ (items: " + sequence.items().size() + ")"
                : "OB";
    }

    private static String text(byte[] bytes) {
        String text = new String(bytes, 0, Math.min(bytes.length, LONGEST_TEXT), ISO_8859_1);
        return "[" + SafeText.mask(text.trim(), '?') + (bytes.length > LONGEST_TEXT ? "...]" : "]");
    }

    private static String numbers(Value.Bytes value) {
        byte[] bytes = value.bytes();
        int size = value.vr().wordSize();
        if (size == 1 || value.vr() == Vr.FL || size > 4) {
            return "(" + bytes.length + " bytes)";
        }
        StringJoiner numbers = new StringJoiner("\\", "", bytes.length > MOST_WORDS * size ? "..." : "");
        for (int at = 0; at + size <= Math.min(bytes.length, MOST_WORDS * size); at += size) {
            long number = 0;
            for (int place = 0; place < size; place++) {
                number |= (bytes[at + place] & 0xFFL) << 8 * place;
            }
            numbers.add(Long.toString(number));
        }
        return numbers.toString();
    }
}
