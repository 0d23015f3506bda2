package io.filmgate.compose;

import java.nio.file.Path;

/** A file, folder or ZIP to print; {@code name} is what messages call it. Its kind is told by its content. */
public record Input(Path path, String name) {}
