package io.filmgate.film;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;

/** The three UIDs that name a DICOM object. */
public record ObjectId(String study, String series, String instance) {
    public static ObjectId of(DataSet data) {
        return of(data, Tag.SOP_INSTANCE_UID);
    }

    public static ObjectId of(DataSet data, Tag instance) {
        return new ObjectId(data.text(Tag.STUDY_INSTANCE_UID), data.text(Tag.SERIES_INSTANCE_UID), data.text(instance));
    }

    public DataSet putInto(DataSet data, Tag instanceTag) {
        return data.put(Tag.STUDY_INSTANCE_UID, study)
                .put(Tag.SERIES_INSTANCE_UID, series)
                .put(instanceTag, instance);
    }
}
