package io.filmgate.web;

import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small CT studies for the composer's tests. No two slices are alike, and none is like itself turned or flipped. */
final class ComposerStudy {
    static final int SIDE = 96;

    private ComposerStudy() {}

    /** The value of a slice's top left pixel, which its own window leaves as it is. */
    static int corner(int slice) {
        return 100 * slice;
    }

    /** The patient's ID is their name. */
    static List<DataSet> slices(String patient, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> image(patient, 2, number, "Axial 5 mm")
                        .put(Tag.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\AXIAL")
                        .put(Tag.IMAGE_ORIENTATION_PATIENT, "1\\0\\0\\0\\1\\0")
                        .put(Tag.IMAGE_POSITION_PATIENT, "0\\0\\" + 5 * number))
                .toList();
    }

    /** The scout is image 1, and the slices follow. */
    static List<DataSet> withScout(String patient, int count) {
        List<DataSet> images = new ArrayList<>(slices(patient, count));
        images.add(image(patient, 1, 1, "Scout")
                .put(Tag.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\LOCALIZER")
                .put(Tag.IMAGE_ORIENTATION_PATIENT, "0\\1\\0\\0\\0\\-1")
                .put(Tag.IMAGE_POSITION_PATIENT, "48\\0\\80"));
        return images;
    }

    static Path zip(Path folder, List<DataSet> images) throws IOException {
        Path zip = Files.createTempDirectory(folder, "study").resolve("study.zip");
        try (OutputStream file = Files.newOutputStream(zip);
                ZipOutputStream out = new ZipOutputStream(file)) {
            for (int at = 0; at < images.size(); at++) {
                out.putNextEntry(new ZipEntry("IM" + at));
                Files.copy(Images.write(zip.resolveSibling("IM" + at), images.get(at)), out);
            }
        }
        return zip;
    }

    private static DataSet image(String patient, int series, int number, String description) {
        String study = "2.25.7." + Math.abs(patient.hashCode());
        int[] cells = IntStream.range(0, SIDE * SIDE)
                .map(at -> corner(number) + 14 * (at % SIDE) + 5 * (at / SIDE) + (at / SIDE / 8 == number ? 900 : 0))
                .toArray();
        return Images.grey(SIDE, SIDE, cells)
                .put(Tag.WINDOW_CENTER, "2048")
                .put(Tag.WINDOW_WIDTH, "4096")
                .put(Tag.MODALITY, "CT")
                .put(Tag.PATIENT_NAME, patient)
                .put(Tag.PATIENT_ID, patient)
                .put(Tag.STUDY_INSTANCE_UID, study)
                .put(Tag.FRAME_OF_REFERENCE_UID, study + ".9")
                .put(Tag.SERIES_INSTANCE_UID, study + "." + series)
                .put(Tag.SOP_INSTANCE_UID, study + "." + series + "." + number)
                .put(Tag.SERIES_NUMBER, series)
                .put(Tag.SERIES_DESCRIPTION, description)
                .put(Tag.INSTANCE_NUMBER, number)
                .put(Tag.SLICE_THICKNESS, "5")
                .put(Tag.PIXEL_SPACING, "1\\1");
    }
}
