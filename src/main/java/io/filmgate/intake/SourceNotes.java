package io.filmgate.intake;

import io.filmgate.film.PrintJob;
import io.filmgate.queue.JobAttributes;
import io.filmgate.queue.JobOrigin;
import io.filmgate.text.ProblemCode;
import java.util.List;
import java.util.Optional;

/**
 * What an input's source knows about it, beyond what routes can change. See {@link IntakeTransaction#setNotes}.
 *
 * @param sender the calling AE title, or empty
 * @param holdCode {@link ProblemCode#PARTIAL_STUDY} or {@link ProblemCode#POSSIBLE_DUPLICATE} to hold it for approval; else empty
 * @param holdReason the cause alone. What to do about it is added
 */
public record SourceNotes(String sender, Optional<ProblemCode> holdCode, String holdReason, List<String> warnings) {
    public static final SourceNotes NONE = new SourceNotes("", Optional.empty(), "", List.of());

    JobOrigin addTo(JobOrigin origin) {
        return equals(NONE)
                ? origin
                : origin.with(JobAttributes.SENDER, sender)
                        .with(
                                JobAttributes.HOLD_CODE,
                                holdCode.map(ProblemCode::word).orElse(""))
                        .with(JobAttributes.HOLD_REASON, holdCode.isEmpty() ? "" : holdReason);
    }

    PrintJob addTo(PrintJob job) {
        PrintJob warned = job;
        for (String warning : warnings) {
            warned = warned.withWarning(warning);
        }
        return warned;
    }
}
