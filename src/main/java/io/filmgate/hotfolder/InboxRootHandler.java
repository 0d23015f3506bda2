package io.filmgate.hotfolder;

import io.filmgate.intake.Classification;
import io.filmgate.intake.InputKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;

/** The folder above the printers' or devices' folders. Folders in it are watched; anything else is a misplaced input. */
record InboxRootHandler(InputHandler misplaced, Predicate<Path> isWatchedFolder) implements InputHandler {
    @Override
    public boolean wants(Path entry) {
        return !isWatchedFolder.test(entry);
    }

    @Override
    public FolderAddress address(String name) {
        return misplaced.address(name);
    }

    @Override
    public Classification classify(Path input, String name, long bytes) throws IOException {
        return misplaced.classify(input, name, bytes);
    }

    @Override
    public Inspection inspect(Path input, String name, InputKind kind) throws IOException {
        return misplaced.inspect(input, name, kind);
    }
}
