package io.filmgate.compose.image;

import io.filmgate.compose.page.Bitmap;
import io.filmgate.compose.page.ColourChannel;
import io.filmgate.dicom.Attribute;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Palette colour (PS3.3 §C.7.6.3.1.5), from plain or segmented tables (§C.7.9.2). */
final class Palette {
    private static final int MOST_ENTRIES = 65536;

    private final DicomFile file;
    private final int[] words;
    private final int[] entries = new int[MOST_ENTRIES];
    private int count;

    private Palette(DicomFile file, int[] words) {
        this.file = file;
        this.words = words;
    }

    /** The hardcopy value for each code. */
    static short[] table(DicomFile file, PixelModule pixels, ColourChannel channel) throws BadInputException {
        Lut red = lut(file, pixels, Tag.RED_PALETTE_DESCRIPTOR, Tag.RED_PALETTE_DATA, Tag.SEGMENTED_RED_PALETTE_DATA);
        Lut green = lut(
                file, pixels, Tag.GREEN_PALETTE_DESCRIPTOR, Tag.GREEN_PALETTE_DATA, Tag.SEGMENTED_GREEN_PALETTE_DATA);
        Lut blue =
                lut(file, pixels, Tag.BLUE_PALETTE_DESCRIPTOR, Tag.BLUE_PALETTE_DATA, Tag.SEGMENTED_BLUE_PALETTE_DATA);
        // Some devices put 8-bit colours into a table that they call 16 bits deep.
        boolean shallow = Stream.of(red, green, blue)
                .flatMapToInt(lut -> Arrays.stream(lut.entries()))
                .allMatch(entry -> entry < 256);
        double white = shallow ? 255 : Math.max(red.white(), Math.max(green.white(), blue.white()));
        Padding padding = Padding.of(file.data(), pixels);
        short[] table = new short[pixels.levels()];
        for (int code = 0; code < table.length; code++) {
            int value = pixels.value(code);
            table[code] = padding.contains(value)
                    ? 0
                    : Bitmap.level(channel.of(
                            red.entry(value) / white, green.entry(value) / white, blue.entry(value) / white));
        }
        return table;
    }

    /** The stored value from which on a grey frame has colours (PS3.3 §C.8.16.2.1.1.1); empty if it has none. */
    static OptionalInt firstSupplemental(FrameAttributes frame, PixelModule pixels) {
        int[] descriptor = frame.file().data().words(Tag.RED_PALETTE_DESCRIPTOR);
        boolean coloured = descriptor.length == 3
                && !pixels.isWide()
                && List.of("COLOR", "MIXED")
                        .contains(new AttributeTexts(frame).of(Attribute.of(Tag.PIXEL_PRESENTATION.code())));
        return coloured ? OptionalInt.of(pixels.word(descriptor[1])) : OptionalInt.empty();
    }

    /** A grey table, with the colours of the frame's supplemental palette if it has one. */
    static CellTones supplement(CellTones greys, FrameAttributes frame, PixelModule pixels, ColourChannel channel)
            throws BadInputException {
        OptionalInt first = firstSupplemental(frame, pixels);
        if (first.isEmpty() || !(greys instanceof CellTones.Table grey)) {
            return greys;
        }
        short[] table = table(frame.file(), pixels, channel);
        for (int code = 0; code < table.length; code++) {
            table[code] = pixels.value(code) < first.getAsInt() ? grey.table()[code] : table[code];
        }
        return CellTones.ofTable(table, pixels);
    }

    private static Lut lut(DicomFile file, PixelModule pixels, Tag descriptor, Tag plain, Tag segmented)
            throws BadInputException {
        int[] words = file.data().words(plain);
        if (words.length == 0) {
            words = new Palette(file, file.data().words(segmented)).expand();
        }
        return Lut.of(file, file.data(), descriptor, words, pixels.signed());
    }

    private int[] expand() throws BadInputException {
        for (int at = 0; at + 1 < words.length; ) {
            at = words[at] == 2 ? repeat(at) : segment(at);
        }
        return Arrays.copyOf(entries, count);
    }

    /** An indirect segment names earlier ones by their offset in bytes. */
    private int repeat(int at) throws BadInputException {
        int next = (word(at + 2) | word(at + 3) << 16) >>> 1;
        for (int copied = 0; copied < word(at + 1); copied++) {
            next = segment(next);
        }
        return at + 4;
    }

    /** Adds a discrete or linear segment, and gives the place of the next. */
    private int segment(int at) throws BadInputException {
        int length = word(at + 1);
        boolean linear = word(at) == 1;
        if (word(at) > 1 || length == 0 || count + length > MOST_ENTRIES || linear && count == 0) {
            throw damaged();
        }
        int from = linear ? entries[count - 1] : 0;
        for (int step = 1; step <= length; step++) {
            entries[count++] = linear
                    ? (int) Math.round(from + (double) (word(at + 2) - from) * step / length)
                    : word(at + 1 + step);
        }
        return at + 2 + (linear ? 1 : length);
    }

    private int word(int at) throws BadInputException {
        if (at < 0 || at >= words.length) {
            throw damaged();
        }
        return words[at];
    }

    private BadInputException damaged() {
        return file.error("its segmented palette is damaged", "export it again");
    }
}
