package io.filmgate.compose.input;

import java.nio.file.Path;

/**
 * One file of a job.
 *
 * @param name what messages call it, such as {@code study.zip/ct/12}
 * @param packed it came out of a whole ZIP, so nothing more will come to it
 */
public record InputFile(Path path, String name, FileKind kind, boolean packed) {
    public InputFile(Path path, String name, FileKind kind) {
        this(path, name, kind, false);
    }
}
