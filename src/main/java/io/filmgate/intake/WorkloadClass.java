package io.filmgate.intake;

import java.time.Duration;

/** How much work it takes to make a job of an input. Each class has its own limit, so slow work holds up no other. */
public enum WorkloadClass {
    /** Linking files and reading their attributes. */
    SLIGHT(Integer.MAX_VALUE / 2),
    /** Reading a dropped input's headers, to see whether it is whole. */
    INSPECTION(2),
    /** One image or one curve. */
    SINGLE(2),
    /** A PDF or TIFF, whose size says nothing of its pages. */
    DOCUMENT(3),
    SMALL_STUDY(2),
    LARGE(2);

    private final int atOnce;

    WorkloadClass(int atOnce) {
        this.atOnce = atOnce;
    }

    /** How many are worked on together, which bounds their memory. */
    public int atOnce() {
        return atOnce;
    }

    /** Quick work that takes longer than this is stuck or was misjudged, and lets the next begin. */
    Duration usualLongest() {
        return this == SINGLE || this == INSPECTION ? Duration.ofSeconds(5) : Duration.ofDays(365);
    }
}
