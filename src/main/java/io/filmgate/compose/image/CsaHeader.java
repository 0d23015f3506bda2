package io.filmgate.compose.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The numbers in a Siemens CSA image header of the kind that starts with {@code SV10}: a list of named entries, each with items of text. */
final class CsaHeader {
    private static final int NAME_BYTES = 64;

    private final Map<String, List<String>> entries = new HashMap<>();

    /** A header that is damaged, or of another kind, has no entries. */
    CsaHeader(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            if (text(in, 4).equals("SV10")) {
                int count = in.getInt(8);
                in.position(16);
                for (int entry = 0; entry < count; entry++) {
                    readEntry(in);
                }
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException damaged) {
            entries.clear();
        }
    }

    /** None if the entry is absent. */
    double[] numbers(String name) {
        return entries.getOrDefault(name, List.of()).stream()
                .takeWhile(item -> item.matches("[-+]?\\d{1,9}(\\.\\d{0,30})?([eE][-+]?\\d{1,3})?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private void readEntry(ByteBuffer in) {
        String name = text(in, NAME_BYTES);
        int count = in.getInt(in.position() + 12);
        in.position(in.position() + 20);
        List<String> items = new ArrayList<>();
        for (int item = 0; item < count; item++) {
            int length = in.getInt(in.position() + 4);
            in.position(in.position() + 16);
            items.add(text(in, length));
            in.position(in.position() + Math.floorMod(-length, 4));
        }
        entries.put(name, items);
    }

    /** What follows a zero byte is left over from the scanner's memory. */
    private static String text(ByteBuffer in, int length) {
        String all = new String(in.array(), in.position(), length, StandardCharsets.ISO_8859_1);
        in.position(in.position() + length);
        return all.split("\0", 2)[0].trim();
    }
}
