package io.filmgate.compose.input;

import java.nio.file.Path;

/** One file of a job; {@code name} is what messages call it, such as {@code study.zip/ct/12}. */
public record InputFile(Path path, String name, FileKind kind) {}
