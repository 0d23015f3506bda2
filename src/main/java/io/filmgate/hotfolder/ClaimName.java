package io.filmgate.hotfolder;

import io.filmgate.queue.JobId;
import io.filmgate.support.FileNames;
import java.util.Optional;

/** The hidden name {@code .filmgate-ID-NAME} that an input has while it becomes job ID. */
public record ClaimName(String id, String name) {
    private static final String PREFIX = ".filmgate-";
    private static final int NAME_AT = PREFIX.length() + JobId.LENGTH + 1;

    public static Optional<ClaimName> parse(String fileName) {
        if (!fileName.startsWith(PREFIX) || fileName.length() <= NAME_AT) {
            return Optional.empty();
        }
        String id = fileName.substring(PREFIX.length(), NAME_AT - 1);
        return JobId.isValid(id) ? Optional.of(new ClaimName(id, fileName.substring(NAME_AT))) : Optional.empty();
    }

    String fileName() {
        return PREFIX + id + "-" + FileNames.safe(name, 255 - NAME_AT);
    }
}
