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
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.CountingOutputStream;

/** Writes the objects of a PDF file as they come (ISO 32000-1 §7.5). PDFBox would keep them all until the end. */
final class PdfObjectWriter {
    private final CountingOutputStream out;
    private final List<Long> offsets = new ArrayList<>();

    PdfObjectWriter(OutputStream out) throws IOException {
        this.out = new CountingOutputStream(out);
        text("%PDF-1.4\n%");
        this.out.write(new byte[] {-1, -1, -1, -1, '\n'}); // Marks the file as binary.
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
        offsets.set(number - 1, out.getByteCount());
        text(number + " 0 obj\n" + body + "\nendobj\n");
        return number;
    }

    /** {@code entries} go into the stream's dictionary. */
    int stream(String entries, AtomicFiles.Content content) throws IOException {
        int number = reserve();
        int length = reserve();
        offsets.set(number - 1, out.getByteCount());
        text(number + " 0 obj\n<<" + entries + "/Filter/FlateDecode/Length " + length + " 0 R>>\nstream\n");
        long start = out.getByteCount();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream packed = new DeflaterOutputStream(CloseShieldOutputStream.wrap(out), deflater, 1 << 16)) {
            content.writeTo(packed);
        } finally {
            deflater.end();
        }
        long size = out.getByteCount() - start;
        text("\nendstream\nendobj\n");
        object(length, Long.toString(size));
        return number;
    }

    void finish(int catalog) throws IOException {
        long table = out.getByteCount();
        text("xref\n0 " + (offsets.size() + 1) + "\n0000000000 65535 f \n");
        for (long offset : offsets) {
            text(String.format(Locale.ROOT, "%010d 00000 n \n", offset));
        }
        text("trailer\n<</Size " + (offsets.size() + 1) + "/Root " + catalog + " 0 R>>\nstartxref\n" + table
                + "\n%%EOF\n");
    }

    private void text(String text) throws IOException {
        out.write(text.getBytes(US_ASCII));
    }
}
