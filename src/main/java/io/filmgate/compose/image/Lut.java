package io.filmgate.compose.image;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.text.BadInputException;
import java.util.Arrays;

/**
 * A Modality, VOI or palette table (PS3.3 §C.11.1.1).
 *
 * @param first the input that the first entry stands for
 * @param bits the depth of its entries
 */
record Lut(int first, int[] entries, int bits) {
    /** The first item of a LUT sequence that holds any entries, or else an empty data set. */
    static DataSet firstIn(DataSet data, Tag sequence) {
        return data.items(sequence).stream()
                .filter(item -> item.bytes(Tag.LUT_DATA).length > 0)
                .findFirst()
                .orElseGet(DataSet::new);
    }

    /** The table in an item of a LUT sequence; {@code signed} says whether its input can be negative. */
    static Lut read(DicomFile file, DataSet item, boolean signed) throws BadInputException {
        return of(file, item, Tag.LUT_DESCRIPTOR, item.words(Tag.LUT_DATA), signed);
    }

    static Lut of(DicomFile file, DataSet data, Tag descriptorTag, int[] words, boolean signed)
            throws BadInputException {
        int[] descriptor = data.words(descriptorTag);
        if (descriptor.length != 3 || descriptor[2] < 1 || descriptor[2] > 16) {
            throw file.error(
                    descriptorTag.describe() + " must give entries, first value and up to 16 bits", "export it again");
        }
        int count = descriptor[0] == 0 ? 65536 : descriptor[0];
        boolean packed = descriptor[2] <= 8 && count > 1 && words.length == (count + 1) / 2;
        if (!packed && words.length < count) {
            throw file.error(
                    "a table has " + words.length + " of the " + count + " entries that its " + descriptorTag.describe()
                            + " gives",
                    "export it again");
        }
        int[] entries = new int[count];
        Arrays.setAll(entries, at -> packed ? words[at / 2] >> 8 * (at % 2) & 0xFF : words[at]);

        boolean statedSigned =
                data.value(descriptorTag).orElseThrow() instanceof Value.Bytes value && value.vr() == Vr.SS;
        int first = signed || statedSigned ? (short) descriptor[1] : descriptor[1];
        return new Lut(first, entries, Math.max(descriptor[2], usedBits(entries)));
    }

    private static int usedBits(int[] entries) {
        return 32 - Integer.numberOfLeadingZeros(Arrays.stream(entries).max().orElse(0));
    }

    /** The largest entry that its depth allows. */
    int white() {
        return (1 << bits) - 1;
    }

    /** At the depth that its entries need, if they fill no more than a quarter of the declared one, or just half. */
    Lut atNeededDepth() {
        int needed = Math.max(8, usedBits(entries));
        boolean overstated = needed <= bits - 2
                || needed < bits
                        && Arrays.stream(entries)
                                .anyMatch(entry -> entry == (1 << needed) - 1 && entry == entries[entries.length - 1]);
        return overstated ? new Lut(first, entries, needed) : this;
    }

    /** Inputs beyond the ends take the end's entry. */
    double entry(double input) {
        return entries[(int) Math.max(0, Math.min(entries.length - 1, Math.floor(input) - first))];
    }

    /** From 0 to 1. */
    double fraction(double input) {
        return entry(input) / white();
    }
}
