package io.filmgate.jobs.folders;

import io.filmgate.jobs.folders.Finding.Look;
import io.filmgate.spool.Origin;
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
record WrongInbox(Origin.Kind kind, String printer, Predicate<Path> inputs, Function<String, BadInputException> refusal)
        implements Inbox {
    @Override
    public boolean wants(Path entry) {
        return inputs.test(entry);
    }

    @Override
    public Origin origin(String name) {
        return Origin.of(kind, printer, name);
    }

    @Override
    public Finding examine(Path input, String name) throws IOException {
        return Finding.of(Files.isDirectory(input) ? Look.MAY_ONLY_LOOK_WHOLE : Look.WHOLE);
    }

    @Override
    public void take(Taking taking) throws IOException {
        throw refusal.apply(taking.name());
    }
}
