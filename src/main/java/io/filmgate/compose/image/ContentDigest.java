package io.filmgate.compose.image;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.film.ObjectId;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.support.Sha256;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

/** A digest of an object's stored pixels or document, which a lossless syntax or an archive's changes to attributes leave alone. */
public final class ContentDigest {
    private ContentDigest() {}

    /** Decodes every frame. Its temporary files go into {@code folder}. */
    public static String of(DicomFile file, Path folder) throws IOException {
        try (TempFiles scratch = new TempFiles(folder)) {
            return switch (ObjectKind.of(file)) {
                case IMAGE, HARDCOPY -> ofPixels(file, scratch);
                case STORED_PRINT ->
                    Sha256.hex(StoredPrint.of(file).images().stream()
                            .map(ObjectId::instance)
                            .toList());
                case PDF, DIRECTORY -> ofDocument(file, scratch);
            };
        }
    }

    private static String ofPixels(DicomFile file, TempFiles scratch) throws IOException {
        PixelModule pixels = PixelModule.read(file);
        DicomFile plain = file.deflated() && PixelModule.data(file).orElseThrow() instanceof Value.Bulk bulk
                ? BulkCopy.inflate(file, bulk, scratch.next())
                : file;
        MessageDigest digest = Sha256.newDigest();
        int[] cells = new int[pixels.columns() * pixels.samples()];
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * cells.length);
        int stored = -1 >>> (31 - pixels.highBit()); // Codecs differ in what they put above the high bit.
        try (Frames frames = new Frames(plain, pixels, scratch, new WarningCollector())) {
            for (int index = 0; index < pixels.frames(); index++) {
                DecoderErrorTranslator.stopIfInterrupted();
                try (Frame frame = frames.open(plain, index)) {
                    for (int row = 0; row < pixels.rows(); row++) {
                        frame.read(row, cells);
                        bytes.clear();
                        for (int cell : cells) {
                            bytes.putInt(cell & stored);
                        }
                        digest.update(bytes.array());
                    }
                }
            }
        }
        return pixels.columns() + ":" + HexFormat.of().formatHex(digest.digest());
    }

    private static String ofDocument(DicomFile file, TempFiles scratch) throws IOException {
        if (file.data().value(Tag.ENCAPSULATED_DOCUMENT).orElse(null) instanceof Value.Bulk bulk) {
            Path document = scratch.next();
            BulkCopy.write(file, bulk, document, 0);
            return Sha256.hex(document);
        }
        return Sha256.hex(file.data().bytes(Tag.ENCAPSULATED_DOCUMENT));
    }
}
