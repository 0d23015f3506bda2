package io.filmgate.compose.page;

/** The distance between the centres of two rows and of two columns, in millimetres, and where it holds. */
public record Spacing(double vertical, double horizontal, Plane plane) {
    public enum Plane {
        PATIENT("at the patient"),
        DETECTOR("at the detector"),
        /** A projection that does not say whether its spacing is calibrated (PS3.3 §10.7.1.1). */
        UNSTATED("at the detector, unless calibrated"),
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
