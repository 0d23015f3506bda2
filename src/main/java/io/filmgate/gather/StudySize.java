package io.filmgate.gather;

import io.filmgate.compose.page.Page;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.support.Sha256;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Counts a study's images against what one job can hold. An image that comes in several files counts once. */
final class StudySize {
    private final Set<String> places = new HashSet<>();
    private long frames;
    private long pixels;

    static StudySize of(Collection<Path> files) throws IOException {
        StudySize size = new StudySize();
        for (Path file : files) {
            try {
                size.add(DicomFile.readThrough(file, "", Tag.COLUMNS).data());
            } catch (BadInputException toldWhenComposed) {
                // A bad file adds no image.
            }
        }
        return size;
    }

    /** An object's place in its study. Some senders give different images one UID, so its numbers count too. */
    static String placeOf(DataSet object) {
        return Sha256.hex(List.of(
                        object.text(Tag.SOP_INSTANCE_UID),
                        object.text(Tag.SERIES_INSTANCE_UID),
                        object.number(Tag.INSTANCE_NUMBER).toString()))
                .substring(0, 24);
    }

    int objects() {
        return places.size();
    }

    boolean fitsAJob() {
        return frames <= Page.MAX_COUNT && pixels <= Page.MAX_JOB_PIXELS;
    }

    boolean hasRoomFor(DataSet object) {
        return places.contains(placeOf(object))
                || frames + framesOf(object) <= Page.MAX_COUNT && pixels + pixelsOf(object) <= Page.MAX_JOB_PIXELS;
    }

    /** True if the object is new. */
    boolean add(DataSet object) {
        boolean isNew = places.add(placeOf(object));
        if (isNew) {
            frames += framesOf(object);
            pixels += pixelsOf(object);
        }
        return isNew;
    }

    private static long framesOf(DataSet object) {
        return object.number(Tag.ROWS).isEmpty()
                ? 0
                : Math.max(1, object.number(Tag.NUMBER_OF_FRAMES).orElse(1));
    }

    private static long pixelsOf(DataSet object) {
        return Math.min(framesOf(object), Page.MAX_COUNT)
                * object.number(Tag.ROWS).orElse(0)
                * object.number(Tag.COLUMNS).orElse(0);
    }
}
