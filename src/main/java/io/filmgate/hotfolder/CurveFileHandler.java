package io.filmgate.hotfolder;

import io.filmgate.calibration.CurveService;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobOrigin;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** One folder under {@code inbox/curves}. A good curve makes exports and no job. */
record CurveFileHandler(CurveService desk, String folder) implements InputHandler {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    @Override
    public JobOrigin origin(String name) {
        return JobOrigin.of(JobOrigin.Kind.CURVE, "", name);
    }

    @Override
    public Inspection examine(Path input, String name) throws IOException {
        if (Files.isDirectory(input)) {
            return Inspection.of(Completeness.MAY_ONLY_LOOK_WHOLE);
        }
        Completeness look = desk.isWhole(folder, input, name) ? Completeness.WHOLE : Completeness.MAY_ONLY_LOOK_WHOLE;
        return new Inspection(look, WorkloadClass.SINGLE, Optional.empty());
    }

    @Override
    public void take(IntakeTransaction taking) throws IOException {
        if (Files.isDirectory(taking.path())) {
            throw new BadInputException("bad-curve", taking.name() + ": a folder; drop the curve files themselves");
        }
        desk.accept(folder, taking.path(), taking.name());
        LOG.log(Level.INFO, "exported a curve to outbox/curves/" + folder);
    }
}
