package io.filmgate.compose.page;

import java.util.OptionalDouble;

/**
 * What tells an image's series from the others of its study. What the file does not say is empty, or 0.
 *
 * @param acquired in seconds since midnight
 * @param windowWidth of its own window, which is wide for a kernel that is meant for bone or lung
 */
public record SeriesTraits(
        String description,
        String kernel,
        String contrastAgent,
        OptionalDouble acquired,
        double windowWidth,
        Origin origin) {
    public enum Origin {
        ORIGINAL,
        DERIVED,
        /** A maximum or minimum intensity projection. */
        PROJECTION
    }
}
