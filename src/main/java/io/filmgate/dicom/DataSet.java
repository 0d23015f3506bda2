package io.filmgate.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Elements in tag order. An absent element and an empty one read alike. */
public final class DataSet {
    private final SortedMap<Integer, Value> elements = new TreeMap<>(Integer::compareUnsigned);
    private boolean hadPrivate;
    private @Nullable Map<Integer, byte[]> keptPrivate;

    /** Whether its source had private elements at this level, which reading passes over. */
    public boolean hadPrivateElements() {
        return hadPrivate;
    }

    void notePrivateElement() {
        hadPrivate = true;
    }

    /** For a {@link PrivateTag}. It stays out of the elements, so it is never written. */
    void keepPrivate(int code, byte[] bytes) {
        if (keptPrivate == null) {
            keptPrivate = new HashMap<>();
        }
        keptPrivate.put(code, bytes);
    }

    byte[] privateBytes(int code) {
        return keptPrivate == null ? new byte[0] : keptPrivate.getOrDefault(code, new byte[0]);
    }

    public SortedMap<Integer, Value> elements() {
        return Collections.unmodifiableSortedMap(elements);
    }

    public Optional<Value> value(Tag tag) {
        return Optional.ofNullable(elements.get(tag.code()));
    }

    public byte[] bytes(Tag tag) {
        return elements.get(tag.code()) instanceof Value.Bytes value ? value.bytes() : new byte[0];
    }

    /** Without padding; several values stay joined by backslashes. Binary numbers come as decimal text. */
    public String text(Tag tag) {
        if (tag.vr().isText()) {
            return new String(bytes(tag), ISO_8859_1).trim();
        }
        OptionalInt number = number(tag);
        return number.isPresent() ? Integer.toString(number.getAsInt()) : "";
    }

    /** For names and free text, which follow Specific Character Set. */
    public String text(Tag tag, CharacterSet characterSet) {
        return characterSet.decode(bytes(tag), tag.vr()).trim();
    }

    /** The first value of a US, UL or IS element; empty if there is none or it is no number. */
    public OptionalInt number(Tag tag) {
        if (bytes(tag).length == 0) {
            return OptionalInt.empty();
        }
        if (tag.vr().isText()) {
            try {
                return OptionalInt.of(
                        Integer.parseInt(text(tag).split("\\\\", 2)[0].trim()));
            } catch (NumberFormatException notANumber) {
                return OptionalInt.empty();
            }
        }
        ByteBuffer value = littleEndian(bytes(tag));
        if (value.remaining() < Math.max(2, tag.vr().wordSize())) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(tag.vr() == Vr.UL ? value.getInt() : value.getChar());
    }

    /** The value as unsigned 16-bit words. */
    public int[] words(Tag tag) {
        ByteBuffer value = littleEndian(bytes(tag));
        int[] words = new int[value.remaining() / 2];
        for (int at = 0; at < words.length; at++) {
            words[at] = value.getChar();
        }
        return words;
    }

    /** The values of an FL, FD, SL or UL element. */
    public double[] decimals(Tag tag) {
        ByteBuffer value = littleEndian(bytes(tag));
        double[] numbers = new double[value.remaining() / tag.vr().wordSize()];
        for (int at = 0; at < numbers.length; at++) {
            numbers[at] = switch (tag.vr()) {
                case FL -> value.getFloat();
                case FD -> value.getDouble();
                case SL -> value.getInt();
                case UL -> Integer.toUnsignedLong(value.getInt());
                default -> throw new IllegalArgumentException(tag.describe() + " is not FL, FD, SL or UL");
            };
        }
        return numbers;
    }

    public List<DataSet> items(Tag tag) {
        return elements.get(tag.code()) instanceof Value.Items sequence ? sequence.items() : List.of();
    }

    /** The first item of a sequence, or an empty data set. */
    public DataSet item(Tag tag) {
        return items(tag).isEmpty() ? new DataSet() : items(tag).get(0);
    }

    public DataSet put(int code, Value value) {
        elements.put(code, value);
        return this;
    }

    public DataSet put(Tag tag, Value value) {
        return put(tag.code(), value);
    }

    /** The reverse of {@link #text(Tag)}. */
    public DataSet put(Tag tag, String text) {
        if (tag.vr().isText() || text.isEmpty()) {
            return put(tag, new Value.Bytes(tag.vr(), text.getBytes(ISO_8859_1)));
        }
        return put(tag, Integer.parseInt(text));
    }

    public DataSet put(Tag tag, String text, CharacterSet characterSet) {
        return tag.vr().isText() ? put(tag, new Value.Bytes(tag.vr(), characterSet.encode(text))) : put(tag, text);
    }

    public DataSet put(Tag tag, int number) {
        if (tag.vr().isText()) {
            return put(tag, Integer.toString(number));
        }
        return tag.vr() == Vr.UL ? putWords(tag, number & 0xFFFF, number >>> 16) : putWords(tag, number);
    }

    public DataSet putWords(Tag tag, int... words) {
        ByteBuffer value = littleEndian(new byte[2 * words.length]);
        for (int word : words) {
            value.putChar((char) word);
        }
        return put(tag, new Value.Bytes(tag.vr(), value.array()));
    }

    public DataSet put(Tag tag, List<DataSet> items) {
        return put(tag, new Value.Items(List.copyOf(items)));
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
