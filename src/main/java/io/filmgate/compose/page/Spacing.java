package io.filmgate.compose.page;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DecimalStrings;
import io.filmgate.dicom.Tag;
import io.filmgate.text.Decimals;
import java.util.Optional;

/**
 * The distance between the centres of two rows and of two columns, in millimetres, and where it holds.
 *
 * @param magnification how many times larger things are at the detector than in the patient; 1 if that is not known
 */
public record Spacing(double vertical, double horizontal, Plane plane, double magnification) {
    public Spacing(double vertical, double horizontal, Plane plane) {
        this(vertical, horizontal, plane, 1);
    }

    /** Such as {@code ×1.8}. */
    public static String factor(double magnification) {
        return "\u00D7" + Decimals.rounded(magnification, 2);
    }

    /** From an attribute of two numbers above 0, the vertical one first. */
    public static Optional<Spacing> read(DataSet data, Tag tag, Plane plane) {
        double vertical = DecimalStrings.at(data, tag, 0).orElse(0);
        double horizontal = DecimalStrings.at(data, tag, 1).orElse(0);
        return vertical > 0 && horizontal > 0
                ? Optional.of(new Spacing(vertical, horizontal, plane))
                : Optional.empty();
    }

    public Spacing withSides(double newVertical, double newHorizontal) {
        return new Spacing(newVertical, newHorizontal, plane, magnification);
    }

    /** What a scale bar says after its length. */
    public String words() {
        return magnification == 1
                ? plane.words()
                : plane.words()
                        + (plane == Plane.PATIENT ? ", corrected for magnification " : ", magnification ")
                        + factor(magnification);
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
        /** A secondary capture, or an ultrasound image without regions, that says nothing of where its spacing holds. */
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
