package io.filmgate.hotfolder;

import io.filmgate.calibration.CurveService;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.Classification;
import io.filmgate.intake.InputKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One folder under {@code inbox/curves}. */
record CurveFileHandler(CurveService curves, FolderAddress address) implements InputHandler {
    @Override
    public FolderAddress address(String name) {
        return address;
    }

    @Override
    public Classification classify(Path input, String name, long bytes) {
        return Classification.CURVE;
    }

    @Override
    public Inspection inspect(Path input, String name, InputKind kind) throws IOException {
        boolean whole = !Files.isDirectory(input)
                && (!address.fault().isEmpty() || curves.isWhole(address.folder(), input, name));
        return Inspection.of(whole ? Completeness.WHOLE : Completeness.MAY_ONLY_LOOK_WHOLE);
    }
}
