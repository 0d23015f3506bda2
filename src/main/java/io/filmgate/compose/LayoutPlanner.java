package io.filmgate.compose;

import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses the layouts, and deals the items onto films. */
final class LayoutPlanner {
    /** Layouts that cover this much less than the best are as good, and the one that takes fewer films wins. */
    private static final double NEARLY = 0.98;

    record Sheet(Layout layout, List<PageRef> items) {}

    private record Candidate(Layout layout, double coverage, int films) {}

    private final ResolvedOptions order;
    private final FilmSize sheet;

    LayoutPlanner(ResolvedOptions order) {
        this.order = order;
        this.sheet = order.sheet();
    }

    List<Sheet> plan(List<PageRef> items) throws IOException {
        Optional<DisplayFormat> asked = order.ticket().get(TicketKey.LAYOUT);
        boolean pagesShare =
                asked.isPresent() && items.stream().allMatch(item -> item.page().document());
        List<Sheet> sheets = new ArrayList<>();
        for (List<PageRef> run : PageSorter.runs(items)) {
            if (run.get(0).page().document() && !pagesShare) {
                for (PageRef page : run) {
                    deal(List.of(page), order.formats(), sheets);
                }
            } else {
                deal(run, asked.map(List::of).orElse(order.formats()), sheets);
            }
        }
        return sheets;
    }

    private void deal(List<PageRef> run, List<DisplayFormat> formats, List<Sheet> sheets) throws IOException {
        Layout layout = choose(run, formats);
        int boxes = layout.format().boxes();
        for (int first = 0; first < run.size(); first += boxes) {
            sheets.add(new Sheet(layout, run.subList(first, Math.min(run.size(), first + boxes))));
        }
    }

    private Layout choose(List<PageRef> run, List<DisplayFormat> formats) throws IOException {
        List<TrueSizeExtent> fixed = new ArrayList<>();
        for (PageRef item : order.trueSize() ? run : List.<PageRef>of()) {
            fixed.add(ImageBoxBitmap.trueExtent(item, order));
        }
        List<Candidate> candidates = new ArrayList<>();
        for (String orientation : order.orientations()) {
            for (DisplayFormat format : formats) {
                Layout layout = new Layout(format, orientation, sheet);
                if (fixed.stream().allMatch(extent -> extent.fits(layout))) {
                    candidates.add(
                            new Candidate(layout, coverage(layout, run, fixed), (run.size() - 1) / format.boxes() + 1));
                }
            }
        }
        double best = candidates.stream().mapToDouble(Candidate::coverage).max().orElse(0);
        return candidates.stream()
                .filter(candidate -> candidate.coverage() >= NEARLY * best)
                .min(Comparator.comparingInt(Candidate::films)
                        .thenComparingLong(candidate -> -Math.round(1e6 * candidate.coverage()))
                        .thenComparingInt(
                                candidate -> candidate.layout().format().boxes()))
                .orElseThrow(() -> tooLarge(fixed, formats))
                .layout();
    }

    /** The share of a full film that images cover. The last film of many may be part empty under any layout. */
    private double coverage(Layout layout, List<PageRef> run, List<TrueSizeExtent> fixed) {
        double area = fixed.stream()
                .mapToDouble(extent -> extent.width() * extent.height())
                .sum();
        for (PageRef item : fixed.isEmpty() ? run : List.<PageRef>of()) {
            double proportion = item.page().proportion();
            area += Math.pow(layout.fittedWidth(proportion), 2) * proportion;
        }
        return area / run.size() * Math.min(run.size(), layout.format().boxes()) / (sheet.width() * sheet.height());
    }

    private BadInputException tooLarge(List<TrueSizeExtent> fixed, List<DisplayFormat> formats) {
        DisplayFormat roomiest = formats.stream()
                .min(Comparator.comparingInt(DisplayFormat::boxes))
                .orElseThrow();
        Layout layout = new Layout(roomiest, order.orientations().get(0), sheet);
        return fixed.stream()
                .filter(extent -> !extent.fits(layout))
                .findFirst()
                .orElseThrow()
                .tooLargeFor(layout);
    }
}
