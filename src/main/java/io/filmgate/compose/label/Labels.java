package io.filmgate.compose.label;

import io.filmgate.compose.page.EdgeLetters;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Everything that is to stand around one image, or on it.
 *
 * @param captionLines the lines to keep free for the caption, so that a film's images are of one size
 * @param title large, on the side away from {@code chestWall}
 * @param scaled it gets a small scale bar, if its spacing is known
 */
public record Labels(
        List<List<String>> caption,
        int captionLines,
        Top top,
        Optional<EdgeLetters> edges,
        String title,
        Margins.Side chestWall,
        boolean scaled,
        Seams seams,
        References references,
        Barcodes barcodes) {
    /** @param drawsTop otherwise the room for those on top is only kept, so that a film's images are of one size */
    public record Barcodes(List<Barcode> top, boolean drawsTop, List<Barcode> below) {
        public static final Barcodes NONE = new Barcodes(List.of(), false, List.of());
    }

    /**
     * This box's share of what is said once on the film.
     *
     * @param large the paragraphs in large type, whose lines count twice
     * @param lines how many to keep free in every box, so that a film's images are of one size
     * @param raised the header goes on in a box whose image has another shape, so it must not move with the image
     * @param logo if present, room is kept for it; it is drawn only in the {@code firstBox}
     */
    public record Top(
            List<List<String>> large,
            List<List<String>> small,
            int lines,
            boolean raised,
            Optional<BufferedImage> logo,
            boolean firstBox) {
        public static final Top NONE = new Top(List.of(), List.of(), 0, false, Optional.empty(), false);
    }

    /** Where a tile meets its neighbours, as shares of its width and of its height. */
    public record Seams(List<Double> columns, List<Double> rows) {
        public static final Seams NONE = new Seams(List.of(), List.of());
    }

    /**
     * What ties slices to a scout.
     *
     * @param number this slice's; 0 for none
     */
    public record References(int number, List<Line> lines) {
        public static final References NONE = new References(0, List.of());
    }

    /** A slice's line, in shares of the image's width and height. It may reach beyond the image. */
    public record Line(int number, Line2D segment) {}

    /** For an image without captions. */
    public static Labels bare(List<List<String>> caption, Seams seams, References references) {
        return new Labels(
                caption, 0, Top.NONE, Optional.empty(), "", Margins.Side.NONE, false, seams, references, Barcodes.NONE);
    }

    /** Whether the image needs no margins. */
    public boolean isEmpty() {
        return caption.isEmpty() && top.equals(Top.NONE) && seams.equals(Seams.NONE);
    }

    /** All its words. */
    public Stream<String> texts() {
        return Stream.concat(
                Stream.of(title),
                Stream.of(top.large, top.small, caption).flatMap(List::stream).flatMap(List::stream));
    }

    /** The room for the header is still kept. */
    public Labels withBlankHeader() {
        Top blank = new Top(List.of(), List.of(), top.lines, top.raised, top.logo, top.firstBox);
        return new Labels(caption, captionLines, blank, edges, title, chestWall, scaled, seams, references, barcodes);
    }
}
