package io.filmgate.compose.page;

import java.util.Optional;

/**
 * What an image shows, as far as that decides its place and its labels.
 *
 * @param view such as PA or MLO; may be empty
 * @param edges of the stored pixels; empty if the file does not say
 * @param contradicts the file gives two orientations that disagree, so {@code edges} is empty
 * @param keepsOwnWindow a localizer or a screenshot, which a window for the slices would black out
 */
public record ImageView(
        String modality, String view, Optional<EdgeLetters> edges, boolean contradicts, boolean keepsOwnWindow) {}
