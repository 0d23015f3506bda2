package io.filmgate.gather;

import io.filmgate.support.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * A gathered study's {@code study.json}. It holds no patient data and no UID.
 *
 * @param key a digest of the target, the study and the patient
 * @param target the printer or preset that it was sent to
 * @param unfinished the senders that were still sending, or broke off and have not come back with more
 * @param missing digests of the instances that were refused or cut off, and have not come since
 * @param skipped digests of the reports and the like that were taken and not kept
 */
record StudyRecord(
        int format,
        String key,
        String target,
        List<Sender> senders,
        List<Sender> unfinished,
        List<String> missing,
        List<String> skipped) {
    static final int FORMAT = 1;
    static final String FILE = "study.json";

    /** A wrong key or a null can only come from a damaged file. */
    StudyRecord {
        if (!key.matches("[0-9a-f]{64}") || senders.isEmpty()) {
            throw new IllegalArgumentException("not a study record");
        }
        Objects.requireNonNull(target);
        senders = List.copyOf(senders);
        unfinished = List.copyOf(unfinished);
        missing = List.copyOf(missing);
        skipped = List.copyOf(skipped);
    }

    static StudyRecord read(Path studyFolder) throws IOException {
        return Json.read(studyFolder.resolve(FILE), StudyRecord.class, FORMAT);
    }
}
