package io.filmgate.jobs.folders;

import io.filmgate.calibration.CurveDesk;
import io.filmgate.jobs.Effort;
import io.filmgate.jobs.folders.Finding.Look;
import io.filmgate.spool.Origin;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** One folder under {@code inbox/curves}. A good curve makes exports and no job. */
record CurveInbox(CurveDesk desk, String folder) implements Inbox {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");

    @Override
    public Origin origin(String name) {
        return Origin.of(Origin.Kind.CURVE, "", name);
    }

    @Override
    public Finding examine(Path input, String name) throws IOException {
        if (Files.isDirectory(input)) {
            return Finding.of(Look.MAY_ONLY_LOOK_WHOLE);
        }
        Look look = desk.isWhole(folder, input, name) ? Look.WHOLE : Look.MAY_ONLY_LOOK_WHOLE;
        return new Finding(look, Effort.SINGLE, Optional.empty());
    }

    @Override
    public void take(Taking taking) throws IOException {
        if (Files.isDirectory(taking.path())) {
            throw new BadInputException("bad-curve", taking.name() + ": a folder; drop the curve files themselves");
        }
        desk.accept(folder, taking.path(), taking.name());
        LOG.log(Level.INFO, "exported a curve to outbox/curves/" + folder);
    }
}
