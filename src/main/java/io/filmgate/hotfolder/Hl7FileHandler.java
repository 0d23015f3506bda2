package io.filmgate.hotfolder;

import io.filmgate.intake.JobRequest;
import java.io.IOException;
import java.nio.file.Path;

/** Carries out the orders of a dropped HL7 file. It must be harmless to repeat, since the claim is deleted only afterwards. */
public interface Hl7FileHandler {
    /** The request has the folder's printer, and the options that rules gave the file. */
    void take(Path file, JobRequest request) throws IOException;
}
