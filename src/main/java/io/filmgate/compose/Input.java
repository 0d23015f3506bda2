package io.filmgate.compose;

import java.nio.file.Path;

/**
 * A file, folder or ZIP to print. Its kind is told by its content.
 *
 * @param name what messages call it
 * @param owned Filmgate wrote it, so no sender can still change it or its time
 */
public record Input(Path path, String name, boolean owned) {
    public Input(Path path, String name) {
        this(path, name, false);
    }
}
