package io.filmgate.compose.image;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.FileSlicesInputStream;
import io.filmgate.compose.page.TempFiles;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Value;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds each frame in the pixel data, and opens it with the decoder that it needs. */
final class Frames implements Closeable {
    private static final int JPEG_START = 0xFFD8FF;
    private static final int JPEG_2000_START = 0xFF4FFF;

    private final PixelModule pixels;
    private final PixelCodec encoding;
    private final Value data;
    private final CompressedFrames compressed;
    private final List<List<Value.Bulk>> fragmentsByFrame = new ArrayList<>();

    Frames(DicomFile file, PixelModule pixels, TempFiles scratch, WarningCollector warnings) throws IOException {
        this.compressed = new CompressedFrames(pixels, scratch, warnings);
        this.pixels = pixels;
        this.encoding = PixelCodec.of(file);
        this.data = PixelModule.data(file).orElseThrow();
        if (encoding == PixelCodec.NATIVE && data instanceof Value.Bulk bulk) {
            NativeFrame.checkLength(file, bulk, pixels);
        } else if (encoding != PixelCodec.NATIVE
                && data instanceof Value.Fragments items
                && items.fragments().size() > 1) {
            divide(file, items.fragments());
        } else {
            throw file.error(
                    "its pixel data does not match its transfer syntax " + file.syntaxUid(), "export it again");
        }
    }

    /** {@code file} is not deflated; frames count from 0. */
    Frame open(DicomFile file, int frame) throws IOException {
        if (data instanceof Value.Bulk bulk) {
            if (pixels.bitsAllocated() == 16 && pixels.samples() == 1) {
                return new WordFrame(file, bulk, pixels, frame);
            }
            return pixels.isPacked()
                    ? new PackedFrame(file, bulk, pixels, frame)
                    : new NativeFrame(file, bulk, pixels, frame);
        }
        String name = pixels.frames() == 1 ? file.name() : file.name() + ", frame " + (frame + 1);
        DecoderErrorTranslator guard =
                new DecoderErrorTranslator(file.path(), name, encoding.words, ProblemCode.BAD_DICOM);
        FileSlicesInputStream in = new FileSlicesInputStream(file.path(), fragmentsByFrame.get(frame));
        try {
            return encoding == PixelCodec.RLE
                    ? new RleFrame(in, pixels, guard)
                    : compressed.open(encoding, frame, in, guard);
        } catch (IOException | RuntimeException problem) {
            in.close();
            throw problem;
        }
    }

    @Override
    public void close() throws IOException {
        compressed.close();
    }

    /** A frame may span fragments (PS3.5 §A.4). The first item is the offset table. */
    private void divide(DicomFile file, List<Value.Bulk> items) throws IOException {
        List<Value.Bulk> fragments = items.subList(1, items.size());
        boolean oneEach = fragments.size() == pixels.frames();
        Set<Long> starts = oneEach || pixels.frames() == 1 ? Set.of() : starts(file, items.get(0), fragments);
        for (Value.Bulk fragment : fragments) {
            if (fragmentsByFrame.isEmpty() || oneEach || starts.contains(fragment.offset())) {
                fragmentsByFrame.add(new ArrayList<>());
            }
            fragmentsByFrame.get(fragmentsByFrame.size() - 1).add(fragment);
        }
        if (fragmentsByFrame.size() != pixels.frames()) {
            throw file.error(
                    "its pixel data holds " + fragmentsByFrame.size() + " frames, not " + pixels.frames(),
                    "export it again");
        }
    }

    private Set<Long> starts(DicomFile file, Value.Bulk table, List<Value.Bulk> fragments) throws IOException {
        Set<Long> starts = new HashSet<>();
        try (FileSlicesInputStream in = FileSlicesInputStream.whole(file.path())) {
            if (table.length() == 4L * pixels.frames()) {
                in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
                in.seek(table.offset());
                for (int frame = 0; frame < pixels.frames(); frame++) {
                    starts.add(fragments.get(0).offset() + in.readUnsignedInt());
                }
                return starts;
            }
            for (Value.Bulk fragment : fragments) {
                in.seek(fragment.offset());
                int start = in.readInt() >>> 8;
                if (start == JPEG_START || start == JPEG_2000_START) {
                    starts.add(fragment.offset());
                }
            }
        }
        return starts;
    }
}
