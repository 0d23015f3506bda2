package io.filmgate.compose.plan;

import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Optional;

/** Finds the body in a series, which is the only step of planning that reads pixels. */
public interface BodyBounds {
    /** A rectangle of the page that holds the body on every slice of its series. Empty if it cannot be told. */
    Optional<Rectangle> around(PageRef item, WarningCollector warnings) throws IOException;
}
