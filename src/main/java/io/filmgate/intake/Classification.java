package io.filmgate.intake;

import io.filmgate.queue.JobAttributes;
import java.util.HashMap;
import java.util.Map;

/**
 * What an input is, and how much work it takes.
 *
 * @param attributes its kind and, for DICOM, its modality and the like, under the keys below
 */
public record Classification(InputKind kind, WorkloadClass workload, Map<String, String> attributes) {
    public static final String KIND = "kind";
    public static final String MODALITY = JobAttributes.MODALITY;
    public static final String BODY_PART = "bodyPart";
    public static final String STATION_NAME = "stationName";
    public static final String STUDY_DESCRIPTION = "studyDescription";

    public static final Classification SPOOL_COMMAND = of(InputKind.SPOOL_COMMAND, WorkloadClass.SLIGHT, Map.of());
    public static final Classification CURVE = of(InputKind.CURVE, WorkloadClass.SINGLE, Map.of());
    public static final Classification UNKNOWN = of(InputKind.UNKNOWN, WorkloadClass.SINGLE, Map.of());

    static Classification of(InputKind kind, WorkloadClass workload, Map<String, String> dicomAttributes) {
        Map<String, String> attributes = new HashMap<>(dicomAttributes);
        attributes.put(KIND, kind.word());
        return new Classification(kind, workload, Map.copyOf(attributes));
    }

    /** Keeps the attributes out of logs. */
    @Override
    public String toString() {
        return kind.word();
    }
}
