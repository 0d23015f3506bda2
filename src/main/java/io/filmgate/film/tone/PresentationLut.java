package io.filmgate.film.tone;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns pixel values into P-values (PS3.3 §C.11.4). */
public sealed interface PresentationLut {
    /** The attributes of an N-CREATE. */
    DataSet toDataSet();

    /** A printer takes only tables of 10 to 16 bits (PS3.3 §C.11.4); narrower ones are applied here. */
    default boolean isSendable() {
        return true;
    }

    /** The P-value for a pixel value of so many bits, both from 0 to 1. */
    double apply(double value, int bits, ViewingConditions lighting);

    /** Reads a shape or a table; {@code name} is what messages call its file. */
    static PresentationLut read(DataSet data, String name) throws BadInputException {
        if (!data.items(Tag.PRESENTATION_LUT_SEQUENCE).isEmpty()) {
            return Table.read(data.item(Tag.PRESENTATION_LUT_SEQUENCE), name);
        }
        String shape = data.text(Tag.PRESENTATION_LUT_SHAPE);
        return switch (shape) {
            case "IDENTITY" -> Shape.IDENTITY;
            case "LIN OD" -> Shape.LIN_OD;
            default ->
                throw new BadInputException(
                        ProblemCode.BAD_DICOM,
                        name + ": a Presentation LUT needs a table or the shape IDENTITY or LIN OD, not "
                                + TextFile.quote(shape));
        };
    }

    enum Shape implements PresentationLut {
        IDENTITY,
        LIN_OD;

        @Override
        public DataSet toDataSet() {
            return new DataSet().put(Tag.PRESENTATION_LUT_SHAPE, name().replace('_', ' '));
        }

        @Override
        public double apply(double value, int bits, ViewingConditions lighting) {
            // Value 0 is Dmax (PS3.4 H.4.9.1).
            return this == IDENTITY
                    ? value
                    : lighting.pValue(lighting.maxDensity() - value * (lighting.maxDensity() - lighting.minDensity()));
        }
    }

    /** Entries of {@code bits} bits each. */
    record Table(int[] entries, int bits, String explanation) implements PresentationLut {
        static Table read(DataSet item, String name) throws BadInputException {
            int[] descriptor = item.words(Tag.LUT_DESCRIPTOR);
            int[] entries = unpacked(item.words(Tag.LUT_DATA), descriptor);
            String fault = "";
            if (descriptor.length != 3 || descriptor[1] != 0 || descriptor[2] < 8 || descriptor[2] > 16) {
                fault = "a descriptor other than entries\\0\\8 to 16 bits";
            } else if (entries.length < 2 || entries.length != (descriptor[0] == 0 ? 65536 : descriptor[0])) {
                fault = "data that does not match the " + descriptor[0] + " entries of its descriptor (limit 65536)";
            } else if (Arrays.stream(entries).anyMatch(entry -> entry >> descriptor[2] != 0)) {
                fault = "entries larger than its " + descriptor[2] + " bits";
            }
            if (!fault.isEmpty()) {
                throw new BadInputException(ProblemCode.BAD_DICOM, name + ": the Presentation LUT has " + fault);
            }
            return new Table(entries, descriptor[2], item.text(Tag.LUT_EXPLANATION));
        }

        /** Entries of 8 bits may come two to a word, low byte first (PS3.3 §C.11.1.1.1). */
        private static int[] unpacked(int[] words, int[] descriptor) {
            if (descriptor.length != 3 || descriptor[2] != 8) {
                return words;
            }
            int count = descriptor[0] == 0 ? 65536 : descriptor[0];
            return words.length == (count + 1) / 2
                    ? IntStream.range(0, count)
                            .map(at -> words[at / 2] >> 8 * (at % 2) & 0xFF)
                            .toArray()
                    : words;
        }

        @Override
        public boolean isSendable() {
            return bits >= 10;
        }

        @Override
        public DataSet toDataSet() {
            DataSet item = new DataSet()
                    .putWords(Tag.LUT_DESCRIPTOR, entries.length & 0xFFFF, 0, bits)
                    .putWords(Tag.LUT_DATA, entries);
            if (!explanation.isEmpty()) {
                item.put(Tag.LUT_EXPLANATION, explanation);
            }
            return new DataSet().put(Tag.PRESENTATION_LUT_SEQUENCE, List.of(item));
        }

        @Override
        public double apply(double value, int valueBits, ViewingConditions lighting) {
            long stored = Math.round(value * ((1 << valueBits) - 1));
            return entries[(int) (stored * entries.length >> valueBits)] / (double) ((1 << bits) - 1);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Table table && bits == table.bits && Arrays.equals(entries, table.entries);
        }

        @Override
        public int hashCode() {
            return 31 * entries.length + entries[entries.length / 2];
        }
    }
}
