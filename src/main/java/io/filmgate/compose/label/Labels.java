package io.filmgate.compose.label;

import io.filmgate.compose.page.EdgeLetters;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything that is to stand around one image.
 *
 * @param header this box's share of what is said once on the film
 * @param headerLines the lines to keep free for that in every box, so that a film's images are of one size
 * @param headerAtTop the header goes on in a box whose image has another shape, so it must not move with the image
 * @param logo if present, room is kept for it; it is drawn only in the {@code firstBox}
 * @param title large, on the side away from {@code chestWall}
 * @param seamColumns where a tile meets its neighbours, as shares of its width; likewise the rows
 */
public record Labels(
        List<List<String>> caption,
        List<List<String>> header,
        int headerLines,
        boolean headerAtTop,
        Optional<BufferedImage> logo,
        boolean firstBox,
        Optional<EdgeLetters> edges,
        String title,
        Margins.Side chestWall,
        List<Double> seamColumns,
        List<Double> seamRows) {
    /** Whether there is nothing to draw, and no room to keep. */
    public boolean isEmpty() {
        return caption.isEmpty()
                && header.isEmpty()
                && headerLines == 0
                && logo.isEmpty()
                && seamColumns.isEmpty()
                && seamRows.isEmpty();
    }

    /** All its words. */
    public Stream<String> texts() {
        return Stream.concat(
                Stream.of(title),
                Stream.concat(header.stream(), caption.stream()).flatMap(List::stream));
    }

    /** The room for the header is still kept. */
    public Labels withBlankHeader() {
        return new Labels(
                caption,
                List.of(),
                headerLines,
                headerAtTop,
                logo,
                firstBox,
                edges,
                title,
                chestWall,
                seamColumns,
                seamRows);
    }
}
