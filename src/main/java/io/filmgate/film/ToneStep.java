package io.filmgate.film;

/** The steps from a stored value to the value sent, in the only order that gives the right tones. */
public enum ToneStep {
    POLARITY("polarity"),
    PRESENTATION_LUT("presentationLut"),
    CALIBRATION("calibration"),
    ENCODING("encoding");

    private final String bean;

    ToneStep(String bean) {
        this.bean = bean;
    }

    /** Its name in routes. */
    public String bean() {
        return bean;
    }
}
