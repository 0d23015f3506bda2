package io.filmgate.film.pixels;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes an 8-bit RGB Hardcopy Color image a row at a time. The file is by plane, as printers take it.
 *
 * @param like a writer of a grey image of the same size and origin
 */
public record ColourHardcopyWriter(HardcopyWriter like) {

    /** Asked for red, green and blue in turn, counted from 0. */
    public interface Planes {
        /** Gives the rows of that colour to {@code plane}. Their 12 bits are rounded to 8. */
        void draw(int channel, Plane plane) throws IOException;
    }

    /** Takes one colour of the image. */
    public interface Plane {
        void write(HardcopyWriter.Rows source) throws IOException;
    }

    public HardcopyImage write(HardcopyFile file, Planes planes) throws IOException {
        long length = 3L * like.columns() * like.rows();
        DataSet grey = like.describe(Uid.HARDCOPY_COLOR, 8, length + length % 2);
        return file.write(describeRgb(grey, true), out -> {
            for (int channel = 0; channel < 3; channel++) {
                planes.draw(channel, source -> writePlane(source, out));
            }
            out.write(new byte[(int) (length % 2)]);
        });
    }

    /** Adds the attributes in which an RGB image differs from an 8-bit grey one. */
    public static DataSet describeRgb(DataSet image, boolean byPlane) {
        return image.put(Tag.SAMPLES_PER_PIXEL, 3)
                .put(Tag.PHOTOMETRIC_INTERPRETATION, "RGB")
                .put(Tag.PLANAR_CONFIGURATION, byPlane ? 1 : 0);
    }

    private void writePlane(HardcopyWriter.Rows source, OutputStream out) throws IOException {
        short[] values = new short[like.columns()];
        byte[] bytes = new byte[like.columns()];
        for (int row = 0; row < like.rows(); row++) {
            source.fill(row, values);
            toEightBits(values, bytes);
            out.write(bytes);
        }
    }

    private static void toEightBits(short[] values, byte[] bytes) {
        for (int column = 0; column < values.length; column++) {
            bytes[column] = (byte) ((values[column] * 255 + HardcopyWriter.WHITE / 2) / HardcopyWriter.WHITE);
        }
    }
}
