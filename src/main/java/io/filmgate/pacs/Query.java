package io.filmgate.pacs;

import io.filmgate.dicom.Tag;
import java.util.List;
import java.util.Map;

/**
 * A hierarchical Study Root query, in either protocol (PS3.4 §C.4.1, PS3.18 §10.6).
 *
 * @param matching includes the UIDs of the levels above
 * @param returned what each answer should hold
 */
record Query(Level level, Map<Tag, String> matching, List<Tag> returned) {
    enum Level {
        STUDY(Tag.STUDY_INSTANCE_UID),
        SERIES(Tag.SERIES_INSTANCE_UID),
        IMAGE(Tag.SOP_INSTANCE_UID);

        final Tag uid;

        Level(Tag uid) {
            this.uid = uid;
        }
    }

    static Query seriesOf(String studyUid) {
        return new Query(
                Level.SERIES,
                Map.of(Tag.STUDY_INSTANCE_UID, studyUid),
                List.of(
                        Tag.SERIES_INSTANCE_UID,
                        Tag.SERIES_NUMBER,
                        Tag.MODALITY,
                        Tag.SERIES_DESCRIPTION,
                        Tag.NUMBER_OF_SERIES_RELATED_INSTANCES));
    }

    static Query imagesOf(String studyUid, String seriesUid) {
        return new Query(
                Level.IMAGE,
                Map.of(Tag.STUDY_INSTANCE_UID, studyUid, Tag.SERIES_INSTANCE_UID, seriesUid),
                List.of(Tag.SOP_INSTANCE_UID, Tag.SOP_CLASS_UID));
    }
}
