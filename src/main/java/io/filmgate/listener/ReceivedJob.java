package io.filmgate.listener;

import io.filmgate.gather.ReadyStudy;
import io.filmgate.intake.SourceNotes;
import java.nio.file.Path;

/**
 * A folder that the listener has filled, on its way to intake.
 *
 * @param id the ID that its job will have
 * @param target the called printer or preset
 */
public record ReceivedJob(String id, Service service, Path folder, String target, SourceNotes notes) {
    /** How it came. */
    public enum Service {
        PRINT,
        STORE
    }

    static ReceivedJob of(ReadyStudy study, ReadyStudy.Assessment found) {
        SourceNotes notes =
                new SourceNotes(study.sender().name(), found.holdCode(), found.holdReason(), found.warnings());
        return new ReceivedJob(study.jobId(), Service.STORE, study.files(), study.target(), notes);
    }

    /** What receipts call it. It is also a folder's name, so nothing that the sender wrote is in it. */
    String name() {
        return (service == Service.PRINT ? "print-" : "study-") + id;
    }
}
