package io.filmgate.testing;

import io.filmgate.compose.Images;
import io.filmgate.config.PacsProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Small studies for a PACS, such as a {@code FolderPacs} on the folder that they are written to. */
public final class Studies {
    private Studies() {}

    public static String uid(int study) {
        return "2.25.900." + study;
    }

    /** Study N has the accession AN and the patient PN. An image can be told on film by its width of 100 × series + number. */
    public static DataSet image(int study, int series, int number) {
        return Images.plain(100 * series + number, 8)
                .put(Tag.PATIENT_ID, "P" + study)
                .put(Tag.ACCESSION_NUMBER, "A" + study)
                .put(Tag.STUDY_DATE, "20200115")
                .put(Tag.STUDY_TIME, "101500")
                .put(Tag.STUDY_INSTANCE_UID, uid(study))
                .put(Tag.SERIES_INSTANCE_UID, uid(study) + "." + series)
                .put(Tag.SERIES_NUMBER, series)
                .put(Tag.SERIES_DESCRIPTION, "Series " + series)
                .put(Tag.SOP_INSTANCE_UID, uid(study) + "." + series + "." + number)
                .put(Tag.INSTANCE_NUMBER, number);
    }

    /** {@code sizes} has the number of images in series 1, 2 and so on. */
    public static List<Path> write(Path folder, int study, Consumer<DataSet> change, int... sizes) throws IOException {
        List<Path> files = new ArrayList<>();
        for (int series = 1; series <= sizes.length; series++) {
            for (int number = 1; number <= sizes[series - 1]; number++) {
                DataSet image = image(study, series, number);
                change.accept(image);
                files.add(Images.write(folder.resolve(study + "-" + series + "-" + number + ".dcm"), image));
            }
        }
        return files;
    }

    public static List<Path> write(Path folder, int study, int... sizes) throws IOException {
        return write(folder, study, image -> {}, sizes);
    }

    /** The section of a PACS on loopback, named PACS, which we call as GATEWAY. Keys are lines such as "Retrieve = C-MOVE". */
    public static String section(int port, String... keys) {
        return "[[GENERAL]]\n[NETWORK]\nAETitle = GATEWAY\n[[COMMUNICATION]]\n[PACS]\nType = PACS\nHostname = 127.0.0.1\n"
                + "AETitle = PACS\nPort = " + port + "\n" + String.join("\n", keys) + "\n";
    }

    /** The first PACS of a configuration, whose relative paths start at {@code base}. */
    public static PacsProfile pacs(String configuration, Path base) throws IOException {
        return PrintersConfig.parse(TextFile.of(configuration, "printers.cfg"), base)
                .pacs("");
    }
}
