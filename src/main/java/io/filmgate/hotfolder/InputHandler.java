package io.filmgate.hotfolder;

import io.filmgate.intake.Classification;
import io.filmgate.intake.InputKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What one kind of hot folder takes, and how it tells that an input is complete. It changes nothing on disk. */
interface InputHandler {
    /** Asked about every entry whose name is not an ignored one. */
    default boolean wants(Path entry) {
        return true;
    }

    /** Commands are inspected at once and keep their order; files settle first, and wait for nothing else. */
    default boolean holdsCommands() {
        return false;
    }

    /** Puts inputs found together in the order to take them. */
    default void sort(List<TrackedInput> inputs) {
        inputs.sort(Comparator.comparingLong(TrackedInput::stillSince).thenComparing(TrackedInput::name));
    }

    /** The key of the study that a loose file is to be gathered into; empty if it makes a job of its own. */
    default Optional<String> studyKey(Path input, InputKind kind) throws IOException {
        return Optional.empty();
    }

    FolderAddress address(String name);

    Classification classify(Path input, String name, long bytes) throws IOException;

    /** Throws a BadInputException for what it finds wrong or incomplete. */
    Inspection inspect(Path input, String name, InputKind kind) throws IOException;
}
