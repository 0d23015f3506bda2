package io.filmgate.hotfolder;

import io.filmgate.queue.JobOrigin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** What one kind of hot folder takes, and what it makes of it. */
interface InputHandler {
    /** Asked about every entry that is not litter. */
    default boolean wants(Path entry) {
        return true;
    }

    /** Commands are looked into at once and keep their order; files settle first, and wait for nothing else. */
    default boolean holdsCommands() {
        return false;
    }

    /** Puts inputs found together in the order to take them. */
    default void sort(List<TrackedInput> inputs) {
        inputs.sort(Comparator.comparingLong(TrackedInput::stillSince).thenComparing(TrackedInput::name));
    }

    JobOrigin origin(String name);

    /** Changes nothing. Throws a BadInputException for what it finds wrong or incomplete. */
    Inspection examine(Path input, String name) throws IOException;

    /** Does what the claimed input asks for. Throws a BadInputException to fail it. */
    void take(IntakeTransaction taking) throws IOException;
}
