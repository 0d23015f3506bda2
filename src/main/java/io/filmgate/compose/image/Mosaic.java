package io.filmgate.compose.image;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.Vector3;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.PrivateTag;
import io.filmgate.dicom.Tag;
import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Optional;

/**
 * A Siemens MR image that holds the slices of a volume side by side, in a square grid.
 *
 * @param side how many tiles a row of the grid has
 * @param step from each slice to the next; empty if the file leaves it open, so that the slices have no position
 */
record Mosaic(int count, int side, int columns, int rows, Optional<Vector3> step) {
    /** Empty for any other image, and with a warning for a mosaic that cannot be split. */
    static Optional<Mosaic> of(DicomFile file, PixelModule pixels, WarningCollector warnings) {
        DataSet data = file.data();
        if (!isNamed(file) || pixels.frames() > 1) {
            return Optional.empty();
        }
        CsaHeader header = new CsaHeader(PrivateTag.SIEMENS_CSA_IMAGE_HEADER.in(data));
        byte[] word = PrivateTag.SIEMENS_IMAGES_IN_MOSAIC.in(data);
        int count = word.length == 2
                ? word[0] & 0xFF | (word[1] & 0xFF) << 8
                : (int) Arrays.stream(header.numbers("NumberOfImagesInMosaic"))
                        .findFirst()
                        .orElse(0);
        int side = (int) Math.ceil(Math.sqrt(count));
        if (count < 1 || count > Page.MAX_COUNT || pixels.columns() % side > 0 || pixels.rows() % side > 0) {
            warnings.add(file.name(), "a mosaic that does not say how many slices it holds, so it is printed whole");
            return Optional.empty();
        }
        Optional<Vector3> step = step(file, header);
        if (step.isEmpty()) {
            warnings.add(file.name(), "a mosaic that does not say which way its slices run, so they have no position");
        }
        return Optional.of(new Mosaic(count, side, pixels.columns() / side, pixels.rows() / side, step));
    }

    static boolean isNamed(DicomFile file) {
        return file.data().text(Tag.IMAGE_TYPE).contains("MOSAIC")
                && file.data().text(Tag.MODALITY).equals("MR");
    }

    /** Tiles count from 0. */
    Rectangle place(int tile) {
        return new Rectangle(tile % side * columns, tile / side * rows, columns, rows);
    }

    Page page(Page whole, int tile) {
        Optional<ImageIdentity> identity = whole.identity()
                .map(own -> own.asTile(
                        tile + 1,
                        count,
                        own.place().plane().flatMap(plane -> step.map(way -> plane(plane, way.times(tile))))));
        return new Page(columns, rows, whole.aspect(), whole.spacing(), false, identity);
    }

    /** The file's position is that of a slice as large as the whole grid, around the first slice's centre. */
    private ImagePlane plane(ImagePlane whole, Vector3 fromFirst) {
        ImagePlane.Grid grid = whole.grid();
        Vector3 origin = whole.pointAt((grid.columns() - columns + 1) / 2.0, (grid.rows() - rows + 1) / 2.0);
        return new ImagePlane(
                whole.frameOfReference(),
                origin.plus(fromFirst),
                whole.row(),
                whole.column(),
                new ImagePlane.Grid(columns, rows, grid.across(), grid.down()),
                whole.thickness());
    }

    /** Image Orientation (Patient) leaves the direction open, and a guess would swap left and right in sagittal slices. */
    private static Optional<Vector3> step(DicomFile file, CsaHeader header) {
        double[] normal = header.numbers("SliceNormalVector");
        double distance =
                DecimalStrings.at(file.data(), Tag.SPACING_BETWEEN_SLICES, 0).orElse(0);
        boolean known = normal.length >= 3
                && distance > 0
                && Math.abs(Vector3.of(normal, 0).length() - 1) < 0.01;
        return known ? Optional.of(Vector3.of(normal, 0).times(distance)) : Optional.empty();
    }
}
