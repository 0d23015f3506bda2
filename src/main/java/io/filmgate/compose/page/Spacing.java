package io.filmgate.compose.page;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.Tag;
import java.util.Optional;

/** The distance between the centres of two rows and of two columns, in millimetres, and where it holds. */
public record Spacing(double vertical, double horizontal, Plane plane) {
    /** From an attribute of two numbers above 0, the vertical one first. */
    public static Optional<Spacing> read(DataSet data, Tag tag, Plane plane) {
        double vertical = DecimalStrings.at(data, tag, 0).orElse(0);
        double horizontal = DecimalStrings.at(data, tag, 1).orElse(0);
        return vertical > 0 && horizontal > 0
                ? Optional.of(new Spacing(vertical, horizontal, plane))
                : Optional.empty();
    }

    /** A pixel's height over its width. */
    public double aspect() {
        return vertical / horizontal;
    }

    public enum Plane {
        PATIENT("at the patient"),
        DETECTOR("at the detector"),
        /** A projection that does not say whether its spacing is calibrated (PS3.3 §10.7.1.1). */
        UNSTATED("at the detector, unless calibrated"),
        /** A secondary capture that says nothing of where its spacing holds. */
        UNKNOWN("(calibration unknown)"),
        RT_IMAGE_PLANE("at the RT image plane"),
        SCANNED_FILM("at the detector (scanned film)");

        private final String words;

        Plane(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }
}
