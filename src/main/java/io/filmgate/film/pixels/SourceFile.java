package io.filmgate.film.pixels;

import io.filmgate.support.FileStamp;
import java.nio.file.Path;

/** A link to the input that holds an image's {@link LinkedPixels}, and how it looked when the link was made. */
public record SourceFile(Path path, FileStamp stamp) {}
