package io.filmgate.compose.image;

import io.filmgate.compose.page.Spacing;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** The calibrated regions of an ultrasound image (PS3.3 §C.8.5.5). Where it has any, no other spacing counts. */
record UltrasoundRegions(DataSet image) {
    private static final int TWO_DIMENSIONS = 1;
    private static final int CENTIMETRES = 3;
    private static final double SAME = 0.005;

    boolean areStated() {
        return !image.items(Tag.SEQUENCE_OF_ULTRASOUND_REGIONS).isEmpty();
    }

    /** Empty unless every region that shows depth has the same. A Doppler spectrum or an ECG has no size, and does not count. */
    Optional<Spacing> spacing() {
        List<DataSet> deep = image.items(Tag.SEQUENCE_OF_ULTRASOUND_REGIONS).stream()
                .filter(region -> isLength(region, Tag.PHYSICAL_UNITS_Y_DIRECTION))
                .toList();
        List<DataSet> sections = deep.stream()
                .filter(region -> isLength(region, Tag.PHYSICAL_UNITS_X_DIRECTION)
                        && region.number(Tag.REGION_SPATIAL_FORMAT).orElse(TWO_DIMENSIONS) <= TWO_DIMENSIONS)
                .toList();
        double vertical = shared(deep, Tag.PHYSICAL_DELTA_Y);
        double horizontal = shared(sections, Tag.PHYSICAL_DELTA_X);
        return vertical > 0 && horizontal > 0
                ? Optional.of(new Spacing(vertical, horizontal, Spacing.Plane.PATIENT))
                : Optional.empty();
    }

    private static boolean isLength(DataSet region, Tag units) {
        return region.number(units).orElse(0) == CENTIMETRES;
    }

    /** In millimetres; 0 if the regions differ, or there are none. */
    private static double shared(List<DataSet> regions, Tag delta) {
        DoubleSummaryStatistics found = regions.stream()
                .mapToDouble(region -> 10
                        * Math.abs(Arrays.stream(region.decimals(delta))
                                .findFirst()
                                .orElse(0)))
                .summaryStatistics();
        return Math.abs(found.getMax() / found.getMin() - 1) < SAME ? found.getAverage() : 0;
    }
}
