package io.filmgate.compose.plan;

import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.Spacing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of an image that is printed over several films, in the image's pixels.
 *
 * @param number from 1, row by row
 * @param seamColumns the middles of its overlaps with the parts beside it, from its own left edge
 * @param seamRows the same for the parts above and below
 */
public record Tile(
        int number,
        int count,
        int left,
        int top,
        int columns,
        int rows,
        List<Integer> seamColumns,
        List<Integer> seamRows) {
    private static final double OVERLAP_MILLIMETRES = 20;

    /** Parts of equal size. The page has a spacing. */
    static List<Tile> grid(Page page, int across, int down) {
        Spacing spacing = page.spacing().orElseThrow();
        int columns = size(page.columns(), across, spacing.horizontal());
        int rows = size(page.rows(), down, spacing.vertical());
        List<Tile> tiles = new ArrayList<>();
        for (int y = 0; y < down; y++) {
            for (int x = 0; x < across; x++) {
                tiles.add(new Tile(
                        tiles.size() + 1,
                        across * down,
                        start(x, across, page.columns(), columns),
                        start(y, down, page.rows(), rows),
                        columns,
                        rows,
                        seams(x, across, page.columns(), columns),
                        seams(y, down, page.rows(), rows)));
            }
        }
        return tiles;
    }

    private static int size(int whole, int parts, double millimetres) {
        return (int) Math.min(
                whole, Math.ceil((whole + (parts - 1) * Math.ceil(OVERLAP_MILLIMETRES / millimetres)) / parts));
    }

    private static int start(int part, int parts, int whole, int size) {
        return parts == 1 ? 0 : (int) ((long) (whole - size) * part / (parts - 1));
    }

    private static List<Integer> seams(int part, int parts, int whole, int size) {
        return IntStream.of(part - 1, part)
                .filter(before -> before >= 0 && before + 1 < parts)
                .mapToObj(
                        before -> (start(before, parts, whole, size) + size + start(before + 1, parts, whole, size)) / 2
                                - start(part, parts, whole, size))
                .toList();
    }
}
