package io.filmgate.compose.codec;

import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.Page;
import io.filmgate.text.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;

/**
 * Walks a JPEG 2000 codestream's markers (ITU-T T.800 Annex A), bare or in a JP2 file. FFmpeg would paint a missing
 * tile grey, so every tile must be found here.
 */
public final class Jpeg2000Header {
    private static final int START_AND_SIZE = 0xFF4FFF51;
    private static final int CODING_STYLE = 0xFF52;
    private static final int REGION_OF_INTEREST = 0xFF5E;
    private static final int START_OF_TILE = 0xFF90;
    private static final int START_OF_DATA = 0xFF93;
    private static final int END = 0xFFD9;
    private static final int TILE_HEADER_BYTES = 12;
    private static final int MOST_TILES = 65_535;
    private static final int MOST_TILE_PARTS = 32;

    private final ImageInputStream in;
    private final DecoderErrorTranslator guard;
    private boolean lossy;
    private boolean colourTransform;
    private boolean partsMissing;
    private boolean chromaSubsampled;

    private Jpeg2000Header(ImageInputStream in, DecoderErrorTranslator guard) {
        this.in = in;
        this.guard = guard;
    }

    public static Codestream read(ImageInputStream in, DecoderErrorTranslator guard) throws IOException {
        try {
            return new Jpeg2000Header(in, guard).read(Jp2Boxes.read(in));
        } catch (EOFException cut) {
            throw guard.damaged("it ends before the image does");
        }
    }

    private Codestream read(Jp2Boxes boxes) throws IOException {
        long start = boxes.codestreamStart();
        in.seek(start);
        if (in.readInt() != START_AND_SIZE) {
            throw guard.damaged("it holds no image");
        }
        long next = in.getStreamPosition() + in.readUnsignedShort();
        int capabilities = in.readUnsignedShort();
        long[] size = new long[8];
        for (int at = 0; at < size.length; at++) {
            size[at] = in.readUnsignedInt();
        }
        long columns = size[0] - size[2];
        long rows = size[1] - size[3];
        int components = in.readUnsignedShort();
        if (columns < 1
                || rows < 1
                || size[4] < 1
                || size[5] < 1
                || size[6] > size[2]
                || size[7] > size[3]
                || components < 1) {
            throw guard.damaged("its size is impossible");
        }
        Page.checkSize(guard.name(), columns, rows);
        if ((capabilities & 0x8000) != 0 && (capabilities & 0xFFF) != 0) {
            throw unsupported("the extensions of Part 2");
        }
        int depth = readDepth(components);
        long across = (size[0] - size[6] - 1) / size[4] + 1;
        long down = (size[1] - size[7] - 1) / size[5] + 1;
        if (across > MOST_TILES || down > MOST_TILES || across * down > MOST_TILES) {
            throw guard.damaged("it has more than " + MOST_TILES + " tiles");
        }
        long end = walkTiles(walkHeader(next, START_OF_TILE), (int) (across * down));
        return new Codestream(
                Codestream.Format.JPEG_2000,
                (int) columns,
                (int) rows,
                components,
                (depth & 0x7F) + 1,
                depth >= 0x80,
                lossy,
                components < 3
                        ? Codestream.Colours.UNSTATED
                        : colourTransform
                                ? Codestream.Colours.RGB
                                : boxes.ycc() || chromaSubsampled
                                        ? Codestream.Colours.YCC
                                        : Codestream.Colours.UNSTATED,
                partsMissing,
                start,
                end);
    }

    /** The sign and precision that all components share. */
    private int readDepth(int components) throws IOException {
        if (components > 4) {
            throw unsupported("more than 4 components");
        }
        int first = 0;
        for (int component = 0; component < components; component++) {
            int depth = in.readUnsignedByte();
            boolean subsampled = in.readUnsignedShort() != 0x0101;
            chromaSubsampled |= subsampled;
            first = component == 0 ? depth : first;
            if (depth != first || component == 0 && subsampled) {
                throw unsupported(depth != first ? "components of different depths" : "a subsampled first component");
            }
        }
        if ((first & 0x7F) >= 16) {
            throw unsupported("more than 16 bits");
        }
        return first;
    }

    /** Reads the main header or a tile-part's, and gives the place of the marker that ends it. */
    private long walkHeader(long first, int last) throws IOException {
        long at = first;
        for (int marker = markerAt(at); marker != last; marker = markerAt(at)) {
            int length = in.readUnsignedShort();
            if (marker >> 8 != 0xFF || length < 2) {
                throw guard.damaged("its header is damaged at byte " + at);
            }
            if (marker == REGION_OF_INTEREST) {
                throw unsupported("a region of interest");
            }
            if (marker == CODING_STYLE) {
                byte[] style = new byte[10];
                in.readFully(style);
                colourTransform = style[4] != 0;
                lossy = style[9] == 0;
            }
            at += 2 + length;
        }
        return at;
    }

    /** Gives the end of the last tile-part. Encoders miscount tile-parts, so all that are there are taken. */
    private long walkTiles(long first, int tiles) throws IOException {
        int[] parts = new int[tiles];
        int[] announced = new int[tiles];
        long at = first;
        while (at + TILE_HEADER_BYTES <= in.length() && markerAt(at) == START_OF_TILE) {
            in.skipBytes(2);
            int tile = in.readUnsignedShort();
            long length = in.readUnsignedInt();
            if (tile >= tiles || in.readUnsignedByte() != parts[tile] || length > 0 && length < TILE_HEADER_BYTES) {
                throw guard.damaged("a tile-part is missing or damaged at byte " + at);
            }
            if (++parts[tile] > MOST_TILE_PARTS) {
                throw unsupported("more than " + MOST_TILE_PARTS + " parts to a tile");
            }
            announced[tile] = Math.max(announced[tile], in.readUnsignedByte());
            if (length != TILE_HEADER_BYTES) {
                walkHeader(at + TILE_HEADER_BYTES, START_OF_DATA);
            }
            at = length == 0 ? endMarker() : at + length;
        }
        partsMissing = IntStream.range(0, tiles).anyMatch(tile -> parts[tile] < announced[tile]);
        boolean marked = at + 2 <= in.length() && markerAt(at) == END;
        boolean countedWhole = at <= in.length() && at + 1 >= in.length() && Arrays.equals(parts, announced);
        if (!marked && !countedWhole || Arrays.stream(parts).anyMatch(count -> count == 0)) {
            throw new EOFException();
        }
        return at;
    }

    /** A last tile-part of length 0 runs to the end marker, which padding may follow. */
    private long endMarker() throws IOException {
        long last = Math.max(in.getStreamPosition(), in.length() - 16);
        for (long at = in.length() - 2; at >= last; at--) {
            if (markerAt(at) == END) {
                return at;
            }
        }
        throw new EOFException();
    }

    private int markerAt(long position) throws IOException {
        in.seek(position);
        return in.readUnsignedShort();
    }

    private BadInputException unsupported(String feature) {
        return Codestream.unsupported(guard.name(), "JPEG 2000 with " + feature);
    }
}
