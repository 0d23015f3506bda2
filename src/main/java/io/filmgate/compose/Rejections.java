package io.filmgate.compose;

import io.filmgate.compose.image.KeyObjects;
import java.io.IOException;
import java.util.Optional;

/** What rejection notes have said, beyond one job. */
public interface Rejections {
    /** For a job that stands alone. Its own notes still count. */
    Rejections NONE = uid -> Optional.empty();

    /** In words, if a note has rejected that SOP instance. */
    Optional<String> reasonFor(String instanceUid);

    /** Hears of a key object that has come, whatever its title. */
    default void add(KeyObjects note) throws IOException {}
}
