package io.filmgate.dicom;

import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Decodes a data set (PS3.5 §7) in bounded memory: large values stay behind, and private ones are passed over. */
public final class DataSetReader {
    public static final int MAX_DEPTH = 32;
    public static final int MAX_ELEMENTS = 400_000;
    public static final int MAX_HELD_BYTES = 24 << 20;
    private static final int LARGEST_HELD_VALUE = 1 << 20;
    private static final long UNDEFINED = 0xFFFFFFFFL;
    private static final int ITEM_END = 0xFFFEE00D;
    private static final int SEQUENCE_END = 0xFFFEE0DD;
    static final int ITEM = 0xFFFEE000;

    private final InputStream in;
    private final String name;
    private final boolean checksPixels;
    private final byte[] word = new byte[4];
    private long position;
    private int elements;
    private long heldBytes;
    private boolean inFunctionalGroups;
    private boolean mayEndUndelimited;

    /** The stream must support marks; {@code position} is where it stands in its file. */
    DataSetReader(InputStream in, String name, long position) {
        this(in, name, position, true);
    }

    /** Unless it {@code checksPixels}, it stops at the start of the data set's own uncompressed pixels. */
    DataSetReader(InputStream in, String name, long position, boolean checksPixels) {
        this.checksPixels = checksPixels;
        this.in = in;
        this.name = name;
        this.position = position;
    }

    /** Decodes a whole message; {@code name} is what errors call it. */
    public static DataSet decode(byte[] bytes, TransferSyntax syntax, String name) throws IOException {
        return new DataSetReader(new ByteArrayInputStream(bytes), name, 0).read(syntax, tag -> true);
    }

    /** A sequence that implicit encoding left unrecognised. It has no items if it is damaged. */
    public static Value itemsOf(Value.Bytes sequence) {
        try {
            return new DataSetReader(new ByteArrayInputStream(sequence.bytes()), "", 0)
                    .items(sequence.bytes().length, TransferSyntax.IMPLICIT_LITTLE, 1);
        } catch (IOException damaged) {
            return new Value.Items(List.of());
        }
    }

    /** For a caller that checks the frames itself, if compressed pixel data ends with no delimiter. */
    DataSetReader allowingNoDelimiter() {
        mayEndUndelimited = true;
        return this;
    }

    long position() {
        return position;
    }

    /** Reads to the end, through the pixel data, or up to the first tag that is not wanted. */
    DataSet read(TransferSyntax syntax, IntPredicate wanted) throws IOException {
        DataSet found = new DataSet();
        try {
            for (boolean more = true; more && !isAtEnd(); ) {
                in.mark(4);
                int tag = tag(syntax);
                if (!wanted.test(tag)) {
                    in.reset();
                    position -= 4;
                    break;
                }
                inFunctionalGroups = tag == Tag.SHARED_FUNCTIONAL_GROUPS_SEQUENCE.code()
                        || tag == Tag.PER_FRAME_FUNCTIONAL_GROUPS_SEQUENCE.code();
                element(found, tag, syntax, 0);
                more = !holdsPixels(tag);
            }
        } catch (EOFException cut) {
            throw new IncompleteInputException(name + ": cut short", "copy the whole file again");
        }
        return found;
    }

    private void element(DataSet into, int tag, TransferSyntax syntax, int depth) throws IOException {
        count();
        if (tag == 0 && elements > 1) {
            throw unfilled();
        }
        if (tag >>> 16 == 0xFFFE) {
            throw bad("item tag " + Tag.format(tag) + " where an element should be");
        }
        Tag known = Tag.of(tag);
        Vr stated = syntax.explicitVr() ? explicitVr(tag) : Vr.UN;
        long length = number(stated.hasLongLength() ? 4 : 2, syntax);
        Vr vr = stated == Vr.UN && known != null ? known.vr() : stated;
        // PS3.5 §6.2.2: the content of UN is implicit little endian, whatever surrounds it.
        TransferSyntax inner = stated == Vr.UN ? TransferSyntax.IMPLICIT_LITTLE : syntax;
        boolean isPrivate = (tag & 0x10000) != 0;
        boolean passedOver = isPrivate && (depth > 0 || !PrivateTag.isKept(tag, length, into));
        Value value;
        if (holdsPixels(tag) && depth == 0 && !checksPixels && length != UNDEFINED) {
            value = new Value.Bulk(vr, position, length);
        } else if (holdsPixels(tag)) {
            value = length == UNDEFINED ? fragments(syntax, depth == 0 && mayEndUndelimited) : bulk(vr, length);
        } else if (length != UNDEFINED && (passedOver || vr != Vr.SQ && length > LARGEST_HELD_VALUE)) {
            value = bulk(vr, length);
        } else if (length == UNDEFINED || vr == Vr.SQ || vr == Vr.UN && isMacro(length)) {
            value = items(length, inner, depth + 1);
        } else {
            byte[] bytes = held((int) length);
            value = new Value.Bytes(vr, inner.bigEndian() ? vr.swap(bytes) : bytes);
        }
        if (isPrivate) {
            into.notePrivateElement();
            if (value instanceof Value.Bytes kept) {
                into.keepPrivate(tag, kept.bytes());
            }
        } else {
            into.put(tag, value);
        }
    }

    /** Implicit encoding does not mark a sequence. Among the functional groups, whatever starts with an item is one. */
    private boolean isMacro(long length) throws IOException {
        if (!inFunctionalGroups || length < 8) {
            return false;
        }
        in.mark(4);
        int first = tag(TransferSyntax.IMPLICIT_LITTLE);
        in.reset();
        position -= 4;
        return first == ITEM;
    }

    private static boolean holdsPixels(int tag) {
        return tag == Tag.PIXEL_DATA.code()
                || tag == Tag.FLOAT_PIXEL_DATA.code()
                || tag == Tag.DOUBLE_FLOAT_PIXEL_DATA.code();
    }

    private Vr explicitVr(int tag) throws IOException {
        fill(word, 2);
        Vr vr = Vr.of(word[0], word[1]);
        if (vr == null) {
            throw word[1] == 0 ? unfilled() : bad("element " + Tag.format(tag) + " has no valid value representation");
        }
        if (vr.hasLongLength()) {
            fill(word, 2);
        }
        return vr;
    }

    private Value items(long length, TransferSyntax syntax, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw tooLarge("sequences nested deeper than " + MAX_DEPTH);
        }
        List<DataSet> items = new ArrayList<>();
        long end = endOf(length);
        while (within(end)) {
            long itemLength = nextItem(syntax);
            if (itemLength < 0) {
                break;
            }
            items.add(item(endOf(itemLength), syntax, depth));
        }
        return new Value.Items(items);
    }

    private DataSet item(long end, TransferSyntax syntax, int depth) throws IOException {
        DataSet item = new DataSet();
        while (within(end)) {
            int tag = tag(syntax);
            if (tag == ITEM_END) {
                number(4, syntax);
                break;
            }
            element(item, tag, syntax, depth);
        }
        return item;
    }

    private Value fragments(TransferSyntax syntax, boolean mayEnd) throws IOException {
        List<Value.Bulk> fragments = new ArrayList<>();
        while (!(mayEnd && isAtEnd())) {
            long length = nextItem(syntax);
            if (length < 0) {
                return new Value.Fragments(fragments, true);
            }
            fragments.add(bulk(Vr.OB, length));
        }
        return new Value.Fragments(fragments, false);
    }

    private boolean isAtEnd() throws IOException {
        in.mark(1);
        boolean ended = in.read() < 0;
        in.reset();
        return ended;
    }

    /** The next item's length, or -1 at the end of the sequence. */
    private long nextItem(TransferSyntax syntax) throws IOException {
        count();
        int tag = tag(syntax);
        long length = number(4, syntax);
        if (tag != ITEM && tag != SEQUENCE_END) {
            throw tag == 0 ? unfilled() : bad(Tag.format(tag) + " where a sequence item should be");
        }
        return tag == ITEM ? length : -1;
    }

    private long endOf(long length) {
        return length == UNDEFINED ? Long.MAX_VALUE : position + length;
    }

    private boolean within(long end) throws BadInputException {
        if (position > end) {
            throw bad("an element is longer than the sequence that holds it");
        }
        return position < end;
    }

    private Value.Bulk bulk(Vr vr, long length) throws IOException {
        if (position + length > DicomFile.MAX_BYTES) {
            throw tooLarge("an element ends past " + (DicomFile.MAX_BYTES >> 30) + " GB");
        }
        in.skipNBytes(length);
        position += length;
        return new Value.Bulk(vr, position - length, length);
    }

    private byte[] held(int length) throws IOException {
        heldBytes += length;
        if (heldBytes > MAX_HELD_BYTES) {
            throw tooLarge("more than " + (MAX_HELD_BYTES >> 20) + " MB of attributes");
        }
        byte[] bytes = new byte[length];
        fill(bytes, length);
        return bytes;
    }

    private int tag(TransferSyntax syntax) throws IOException {
        int both = (int) number(4, syntax);
        return syntax.bigEndian() ? both : Integer.rotateLeft(both, 16);
    }

    private long number(int size, TransferSyntax syntax) throws IOException {
        fill(word, size);
        long number = 0;
        for (int at = 0; at < size; at++) {
            number = number << 8 | word[syntax.bigEndian() ? at : size - 1 - at] & 0xFF;
        }
        return number;
    }

    private void fill(byte[] bytes, int length) throws IOException {
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        position += length;
    }

    private void count() throws BadInputException {
        if (++elements > MAX_ELEMENTS) {
            throw tooLarge("more than " + MAX_ELEMENTS + " elements");
        }
    }

    private BadInputException unfilled() {
        return new IncompleteInputException(name + ": has zeros where its data should be", "copy the whole file again");
    }

    private BadInputException bad(String cause) {
        return new BadInputException(
                ProblemCode.BAD_DICOM, name + ": " + cause + " (at byte " + position + ")", "export it again");
    }

    private BadInputException tooLarge(String cause) {
        return new BadInputException(ProblemCode.TOO_LARGE, name + ": past the limit: " + cause);
    }
}
