package io.filmgate.preview;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.filmgate.support.AtomicFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes the objects of a PDF file as they come (ISO 32000-1 §7.5). PDFBox would keep them all until the end. */
final class PdfObjectWriter {
    private final OutputStream out;
    private final List<Long> offsets = new ArrayList<>();
    private long written;

    PdfObjectWriter(OutputStream out) throws IOException {
        this.out = out;
        text("%PDF-1.4\n%");
        bytes(new byte[] {-1, -1, -1, -1, '\n'}, 0, 5); // Marks the file as binary.
    }

    /** The number of an object that is written later. */
    int reserve() {
        offsets.add(0L);
        return offsets.size();
    }

    int object(String body) throws IOException {
        return object(reserve(), body);
    }

    int object(int number, String body) throws IOException {
        offsets.set(number - 1, written);
        text(number + " 0 obj\n" + body + "\nendobj\n");
        return number;
    }

    /** {@code entries} go into the stream's dictionary. */
    int stream(String entries, AtomicFiles.Content content) throws IOException {
        int number = reserve();
        int length = reserve();
        offsets.set(number - 1, written);
        text(number + " 0 obj\n<<" + entries + "/Filter/FlateDecode/Length " + length + " 0 R>>\nstream\n");
        long start = written;
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream packed = new DeflaterOutputStream(new CountedStream(), deflater, 1 << 16)) {
            content.writeTo(packed);
        } finally {
            deflater.end();
        }
        long size = written - start;
        text("\nendstream\nendobj\n");
        object(length, Long.toString(size));
        return number;
    }

    void finish(int catalog) throws IOException {
        long table = written;
        text("xref\n0 " + (offsets.size() + 1) + "\n0000000000 65535 f \n");
        for (long offset : offsets) {
            text(String.format(Locale.ROOT, "%010d 00000 n \n", offset));
        }
        text("trailer\n<</Size " + (offsets.size() + 1) + "/Root " + catalog + " 0 R>>\nstartxref\n" + table
                + "\n%%EOF\n");
    }

    private void text(String text) throws IOException {
        bytes(text.getBytes(US_ASCII), 0, text.length());
    }

    private void bytes(byte[] bytes, int start, int length) throws IOException {
        out.write(bytes, start, length);
        written += length;
    }

    /** Closing it leaves the file open. */
    private final class CountedStream extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            bytes(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] values, int start, int length) throws IOException {
            bytes(values, start, length);
        }
    }
}
