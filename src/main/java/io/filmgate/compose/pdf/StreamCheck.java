package io.filmgate.compose.pdf;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.MemoryPermit;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.ThresholdingOutputStream;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** Unpacks each stream into nothing. PDFBox would unpack it into memory whatever its size, and pass over damage. */
final class StreamCheck {
    private static final long MAX_BYTES = MemoryPermit.shared() * 2 / 3;
    /** For a stream that is packed twice, whose middle form is held. */
    private static final long MAX_HELD_BYTES = MAX_BYTES / 4;

    private static final Set<COSName> PACKINGS = Set.of(
            COSName.FLATE_DECODE,
            COSName.LZW_DECODE,
            COSName.RUN_LENGTH_DECODE,
            COSName.ASCII85_DECODE,
            COSName.ASCII_HEX_DECODE);

    private final DecoderErrorTranslator guard;

    StreamCheck(DecoderErrorTranslator guard) {
        this.guard = guard;
    }

    void check(COSDocument document) throws IOException {
        for (Map.Entry<COSObjectKey, Long> entry :
                Map.copyOf(document.getXrefTable()).entrySet()) {
            DecoderErrorTranslator.stopIfInterrupted();
            boolean standsAlone = entry.getValue() > 0; // Others lie inside a stream, and are no streams themselves.
            if (standsAlone
                    && document.getObjectFromPool(entry.getKey()).getObject() instanceof COSStream stream
                    && !COSName.EMBEDDED_FILE.equals(stream.getCOSName(COSName.TYPE))) {
                check(stream);
            }
        }
    }

    private void check(COSStream stream) throws IOException {
        List<COSName> packings = new PDStream(stream)
                .getFilters().stream().takeWhile(PACKINGS::contains).toList();
        if (packings.isEmpty() || stream.getLength() == 0) {
            return;
        }
        try (InputStream raw = stream.createRawInputStream()) {
            InputStream in = raw;
            for (int at = 0; at < packings.size() - 1; at++) {
                ByteArrayOutputStream held = new ByteArrayOutputStream();
                unpack(packings.get(at), in, limited(held, MAX_HELD_BYTES), stream, at);
                in = new ByteArrayInputStream(held.toByteArray());
            }
            unpack(
                    packings.get(packings.size() - 1),
                    in,
                    limited(OutputStream.nullOutputStream(), MAX_BYTES),
                    stream,
                    packings.size() - 1);
        }
    }

    private static void unpack(COSName packing, InputStream in, OutputStream out, COSStream stream, int index)
            throws IOException {
        if (!packing.equals(COSName.FLATE_DECODE)) {
            FilterFactory.INSTANCE.getFilter(packing).decode(in, out, stream, index);
            return;
        }
        Inflater inflater = new Inflater(true);
        try {
            in.readNBytes(2);
            new InflaterInputStream(in, inflater, 8192).transferTo(out);
        } catch (EOFException unfinished) {
            // Many writers leave out the last block, and every viewer accepts that.
        } finally {
            inflater.end();
        }
    }

    private OutputStream limited(OutputStream out, long limit) {
        IOConsumer<ThresholdingOutputStream> refuse = full -> {
            throw new BadInputException(
                    ProblemCode.TOO_LARGE,
                    guard.name() + ": a part of it unpacks past the limit of " + (limit >> 20) + " MB",
                    "save it with smaller pictures, or give Filmgate a larger heap");
        };
        return new ThresholdingOutputStream(Math.toIntExact(limit), refuse, counted -> out);
    }
}
