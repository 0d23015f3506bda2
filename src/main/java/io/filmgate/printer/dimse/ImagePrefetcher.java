package io.filmgate.printer.dimse;

import io.filmgate.film.ImageBox;
import io.filmgate.film.tone.ToneMapping;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens a film's images in turn, and reads the start of each while the printer is busy with the one before. */
final class ImagePrefetcher implements AutoCloseable {
    private final List<ImageBox> boxes;
    private final ToneMapping tones;
    private final boolean bigEndian;
    private final Map<short[], PixelTable> tables = new IdentityHashMap<>();
    private int next;
    private @Nullable PixelStream ahead;

    ImagePrefetcher(List<ImageBox> boxes, ToneMapping tones, boolean bigEndian) {
        this.boxes = boxes;
        this.tones = tones;
        this.bigEndian = bigEndian;
    }

    /** The caller closes it. */
    ImagePayload take() throws IOException {
        if (isConverted()) {
            return new ConvertedPixelStream(boxes.get(next++), tones, bigEndian);
        }
        PixelStream stream = ahead == null ? open() : ahead;
        ahead = null;
        next++;
        stream.whenSent(this::readAhead);
        return stream;
    }

    @Override
    public void close() throws IOException {
        if (ahead != null) {
            ahead.close();
        }
    }

    private boolean isConverted() {
        return tones.isColour() || boxes.get(next).image().isColour();
    }

    private void readAhead() {
        if (next < boxes.size() && !isConverted()) {
            try {
                ahead = open();
                ahead.readAhead();
            } catch (IOException problem) {
                // The failure recurs, and is reported, when that image is sent.
            }
        }
    }

    private PixelStream open() throws IOException {
        ImageBox box = boxes.get(next);
        PixelTable table = tables.computeIfAbsent(tones.table(box), PixelTable::of);
        return new PixelStream(box.image(), table, tones.bits(), bigEndian);
    }
}
