package io.filmgate.hotfolder;

import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.queue.JobOrigin;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A place where nothing should be dropped, such as an unknown printer's folder. What lands there fails, so that it is
 * not forgotten.
 */
record RejectingHandler(
        JobOrigin.Kind kind, String printer, Predicate<Path> inputs, Function<String, BadInputException> refusal)
        implements InputHandler {
    @Override
    public boolean wants(Path entry) {
        return inputs.test(entry);
    }

    @Override
    public JobOrigin origin(String name) {
        return JobOrigin.of(kind, printer, name);
    }

    @Override
    public Inspection examine(Path input, String name) throws IOException {
        return Inspection.of(Files.isDirectory(input) ? Completeness.MAY_ONLY_LOOK_WHOLE : Completeness.WHOLE);
    }

    @Override
    public void take(IntakeTransaction taking) throws IOException {
        throw refusal.apply(taking.name());
    }
}
