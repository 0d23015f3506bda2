package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses the layouts, and deals the pages onto films. */
public final class LayoutPlanner {
    /** A box with a shorter side is too small to read. */
    private static final double SMALLEST_BOX_MILLIMETRES = 55;

    /** {@code fit} spends no film on making boxes larger than this. */
    private static final double AMPLE_BOX_MILLIMETRES = 80;

    /** A tile leaves this share of its box to the border that printers keep. */
    private static final double TILE_SHARE = 0.95;

    private static final int MOST_TILES = 24;

    /** {@code positions} has each item's image box, from 1. */
    public record Sheet(Layout layout, List<PageRef> items, List<Integer> positions) {
        FilmPlan.Sheet asPlanned(String filmSize) {
            return new FilmPlan.Sheet(
                    layout.format().text(),
                    layout.orientation(),
                    filmSize,
                    false,
                    IntStream.range(0, items.size())
                            .mapToObj(at -> items.get(at).inBox(positions.get(at)))
                            .toList());
        }
    }

    /** The room that a page and its labels take at true size. */
    public interface Extents {
        TrueSizeExtent of(PageRef item) throws IOException;
    }

    private final ResolvedOptions options;
    private final Extents extents;
    private final List<Sheet> sheets = new ArrayList<>();

    LayoutPlanner(ResolvedOptions options, Extents extents) {
        this.options = options;
        this.extents = extents;
    }

    List<Sheet> plan(List<PageArranger.Run> runs) throws IOException {
        Optional<DisplayFormat> asked = options.layout();
        boolean onlyDocuments = runs.stream()
                .flatMap(run -> run.pages().stream())
                .allMatch(item -> item.source().document());
        boolean breaks = options.get(OptionTable.BREAK).orElse(false);
        for (PageArranger.Run run : runs) {
            List<List<PageRef>> sharing = new ArrayList<>();
            for (List<PageRef> group : run.groups()) {
                List<PageRef> rest = new ArrayList<>();
                for (PageRef item : group) {
                    List<PageRef> tiles = tiles(item);
                    boolean alone = item.source().document()
                            ? asked.isEmpty() || !onlyDocuments
                            : asked.isEmpty()
                                    && item.identity()
                                            .filter(ImageIdentity::isRadiograph)
                                            .isPresent();
                    if (alone || tiles.size() > 1) {
                        sharing.add(List.copyOf(rest));
                        rest.clear();
                        deal(sharing, asked);
                        for (PageRef part : tiles) {
                            deal(new ArrayList<>(List.of(List.of(part))), Optional.of(fewestBoxes()));
                        }
                    } else {
                        rest.add(item);
                    }
                }
                sharing.add(rest);
                if (breaks) {
                    deal(sharing, asked);
                }
            }
            deal(sharing, asked);
        }
        return sheets;
    }

    /** Empties the list. */
    private void deal(List<List<PageRef>> groups, Optional<DisplayFormat> asked) throws IOException {
        groups.removeIf(List::isEmpty);
        if (!groups.isEmpty()) {
            BoxDealer dealer = new BoxDealer(groups);
            sheets.addAll(dealer.deal(choose(dealer, asked.map(List::of).orElse(options.formats()))));
        }
        groups.clear();
    }

    /** The fewest films whose boxes are large enough, and among those the largest images. Within {@code fit}, ample boxes come first. */
    private Layout choose(BoxDealer dealer, List<DisplayFormat> formats) throws IOException {
        List<PageRef> items = dealer.items();
        int fit = options.trueSize() ? 0 : options.get(OptionTable.FIT).orElse(0);
        List<TrueSizeExtent> fixed = new ArrayList<>();
        for (PageRef item : options.trueSize() ? items : List.<PageRef>of()) {
            fixed.add(extents.of(item));
        }
        List<Layout> fitting = layouts(formats).stream()
                .filter(layout -> fixed.stream().allMatch(extent -> extent.fits(layout)))
                .toList();
        if (fitting.isEmpty()) {
            Layout roomiest = layouts(formats).stream()
                    .min(Comparator.comparingInt(layout -> layout.format().boxes()))
                    .orElseThrow();
            throw fixed.stream()
                    .filter(extent -> !extent.fits(roomiest))
                    .findFirst()
                    .orElseThrow()
                    .tooLargeFor(roomiest);
        }
        double smallest = Math.min(
                SMALLEST_BOX_MILLIMETRES,
                fitting.stream().mapToDouble(Layout::shorterSide).max().orElseThrow());
        double[] proportions =
                items.stream().mapToDouble(item -> item.page().proportion()).toArray();
        return fitting.stream()
                .filter(layout -> layout.shorterSide() >= smallest)
                .min(Comparator.comparingDouble((Layout layout) -> dealer.films(layout) <= fit
                                ? -Math.min(AMPLE_BOX_MILLIMETRES, layout.shorterSide())
                                : 0)
                        .thenComparingInt(dealer::films)
                        .thenComparingLong(layout -> -Math.round(Arrays.stream(proportions)
                                .map(proportion -> Math.pow(layout.fittedWidth(proportion), 2) * proportion)
                                .average()
                                .orElseThrow()))
                        .thenComparingInt(layout -> layout.format().boxes()))
                .orElseThrow();
    }

    /** Only the page itself, unless {@code tile} is on and it fits no film. */
    private List<PageRef> tiles(PageRef item) throws IOException {
        List<Layout> whole = options.tiles() ? layouts(List.of(fewestBoxes())) : List.of();
        if (whole.isEmpty() || fits(extents.of(item), whole, 1)) {
            return List.of(item);
        }
        for (int count = 2; count <= MOST_TILES; count++) {
            for (int across = 1; across <= count; across++) {
                List<PageRef> parts = count % across > 0
                        ? List.of()
                        : Tile.grid(item.page(), across, count / across).stream()
                                .map(part -> item.with(item.display().with(part)))
                                .toList();
                if (!parts.isEmpty() && fits(extents.of(parts.get(0)), whole, TILE_SHARE)) {
                    return parts;
                }
            }
        }
        throw new BadInputException(
                ProblemCode.NO_TRUE_SIZE,
                item.file().name() + ": at true size it takes more than " + MOST_TILES + " films",
                "name a larger filmsize, or check its pixel spacing");
    }

    private static boolean fits(TrueSizeExtent extent, List<Layout> layouts, double share) {
        return layouts.stream()
                .anyMatch(layout ->
                        extent.width() <= share * layout.boxWidth() && extent.height() <= share * layout.boxHeight());
    }

    private DisplayFormat fewestBoxes() {
        return options.formats().stream()
                .min(Comparator.comparingInt(DisplayFormat::boxes))
                .orElseThrow();
    }

    private List<Layout> layouts(List<DisplayFormat> formats) {
        FilmSize sheet = options.sheet();
        List<Layout> all = options.orientations().stream()
                .flatMap(orientation ->
                        formats.stream().map(format -> new Layout(format, orientation, sheet, options.onPaper())))
                .toList();
        List<Layout> taken = all.stream().filter(options::printerTakes).toList();
        // If the job insists on another, the printer has the last word.
        return taken.isEmpty() ? all : taken;
    }
}
