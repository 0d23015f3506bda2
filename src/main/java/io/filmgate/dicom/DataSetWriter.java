package io.filmgate.dicom;

import java.io.ByteArrayOutputStream;
import java.util.Map;

/** Encodes a data set with defined lengths (PS3.5 §7). */
public final class DataSetWriter {
    private final TransferSyntax syntax;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    private long bytesToFollow;

    private DataSetWriter(TransferSyntax syntax) {
        this.syntax = syntax;
    }

    /**
     * The very last element, at any depth, may be a {@link Value.Bulk} of even length. It is counted in every length,
     * and the caller streams its bytes after the ones returned.
     */
    public static byte[] encode(DataSet data, TransferSyntax syntax) {
        return new DataSetWriter(syntax).write(data).out.toByteArray();
    }

    /** Encodes a command set or file meta group, led by its length. */
    public static byte[] encodeGroup(Tag groupLength, DataSet data, TransferSyntax syntax) {
        byte[] body = encode(data, syntax);
        DataSetWriter writer = new DataSetWriter(syntax).write(new DataSet().put(groupLength, body.length));
        writer.out.writeBytes(body);
        return writer.out.toByteArray();
    }

    private DataSetWriter write(DataSet data) {
        for (Map.Entry<Integer, Value> element : data.elements().entrySet()) {
            int tag = element.getKey();
            if (element.getValue() instanceof Value.Bytes value) {
                bytes(tag, value);
            } else if (element.getValue() instanceof Value.Items sequence) {
                sequence(tag, sequence);
            } else if (element.getValue() instanceof Value.Bulk bulk) {
                header(tag, bulk.vr(), bulk.length());
                bytesToFollow = bulk.length();
            } else {
                throw new IllegalArgumentException("compressed pixel data cannot be written");
            }
        }
        return this;
    }

    private void bytes(int tag, Value.Bytes value) {
        Vr vr = value.vr();
        int padding = value.bytes().length % 2;
        header(tag, vr, (long) value.bytes().length + padding);
        out.writeBytes(syntax.bigEndian() ? vr.swap(value.bytes().clone()) : value.bytes());
        if (padding > 0) {
            out.write(vr.isText() && vr != Vr.UI ? ' ' : 0);
        }
    }

    private void sequence(int tag, Value.Items sequence) {
        DataSetWriter items = new DataSetWriter(syntax);
        for (DataSet item : sequence.items()) {
            DataSetWriter content = new DataSetWriter(syntax).write(item);
            items.tag(DataSetReader.ITEM);
            items.number(content.length(), 4);
            items.append(content);
        }
        header(tag, Vr.SQ, items.length());
        append(items);
    }

    private long length() {
        return out.size() + bytesToFollow;
    }

    private void append(DataSetWriter inner) {
        out.writeBytes(inner.out.toByteArray());
        bytesToFollow = inner.bytesToFollow;
    }

    private void header(int tag, Vr vr, long length) {
        tag(tag);
        if (syntax.explicitVr()) {
            Vr written = length > 0xFFFF && !vr.hasLongLength() ? Vr.UN : vr;
            out.write(written.name().charAt(0));
            out.write(written.name().charAt(1));
            if (!written.hasLongLength()) {
                number(length, 2);
                return;
            }
            number(0, 2);
        }
        number(length, 4);
    }

    private void tag(int tag) {
        if (bytesToFollow > 0) {
            throw new IllegalArgumentException("a streamed value must come last");
        }
        number(tag >>> 16, 2);
        number(tag & 0xFFFF, 2);
    }

    private void number(long number, int size) {
        for (int at = 0; at < size; at++) {
            out.write((int) (number >>> 8 * (syntax.bigEndian() ? size - 1 - at : at)));
        }
    }
}
