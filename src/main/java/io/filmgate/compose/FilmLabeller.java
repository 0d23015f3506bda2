package io.filmgate.compose;

import io.filmgate.compose.label.Caption;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.label.Labels;
import io.filmgate.compose.label.LineBreaker;
import io.filmgate.compose.label.Margins;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.plan.Layout;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.Mammograms;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.ResolvedOptions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out the {@link Labels} of each image box. What is said once on a film is spread over its top row. */
final class FilmLabeller {
    /** No window takes more room than this. */
    private static final String WIDEST_WINDOW = "C -0000.00 W 00000.0";

    /** A film's header, in lines that fit its boxes. */
    record Header(List<List<String>> lines, int linesInBox, boolean severalStudies, int film, int films) {}

    private final ResolvedOptions options;
    private final SourceOpener sources;

    FilmLabeller(ResolvedOptions options, SourceOpener sources) {
        this.options = options;
        this.sources = sources;
    }

    Header header(LayoutPlanner.Sheet sheet, int film, int films) throws IOException {
        Map<String, PageRef> firstOfStudy = new LinkedHashMap<>();
        sheet.items().stream()
                .filter(this::isCaptioned)
                .forEach(item ->
                        firstOfStudy.putIfAbsent(item.identity().orElseThrow().studyUid(), item));
        Set<List<String>> paragraphs = new LinkedHashSet<>();
        for (PageRef item : firstOfStudy.values()) {
            paragraphs.addAll(caption(item, "", film, films).ofFilm());
        }
        Layout layout = sheet.layout();
        double logo = options.template().flatMap(CaptionTemplate::logo).isPresent() ? Margins.WIDEST_LOGO : 0;
        double width = Math.min(
                        ImageBoxBitmap.EMS_IN_A_LINE, layout.boxWidth() / ImageBoxBitmap.emMillimetres(layout, options))
                - 1;
        int topRow = Math.max(1, (int) sheet.positions().stream()
                .filter(position -> position <= layout.columns())
                .count());
        List<List<String>> lines = topRow == 1
                ? List.copyOf(paragraphs)
                : new LineBreaker(options.text(), Math.max(12, width - logo)).lines(List.copyOf(paragraphs));
        return new Header(lines, (lines.size() + topRow - 1) / topRow, firstOfStudy.size() > 1, film, films);
    }

    /** {@code box} counts the film's images from 0. */
    Labels labels(PageRef item, String window, Header header, int box) throws IOException {
        List<String> part = item.tile().map(tile -> "Part " + tile.number() + " of " + tile.count()).stream()
                .toList();
        Page page = item.page();
        List<Double> seamColumns = item.tile().stream()
                .flatMap(tile -> tile.seamColumns().stream())
                .map(at -> (double) at / page.columns())
                .toList();
        List<Double> seamRows = item.tile().stream()
                .flatMap(tile -> tile.seamRows().stream())
                .map(at -> (double) at / page.rows())
                .toList();
        if (!isCaptioned(item)) {
            return new Labels(
                    part.isEmpty() ? List.of() : List.of(part),
                    List.of(),
                    0,
                    Optional.empty(),
                    false,
                    Optional.empty(),
                    "",
                    Margins.Side.NONE,
                    seamColumns,
                    seamRows);
        }
        Caption caption = caption(item, window, header.film(), header.films());
        List<String> more = Stream.concat(
                        part.stream(), header.severalStudies() ? Stream.of(caption.study()) : Stream.empty())
                .toList();
        List<List<String>> share = header.lines().stream()
                .skip((long) box * header.linesInBox())
                .limit(header.linesInBox())
                .toList();
        return new Labels(
                caption.ofImage(more),
                share,
                header.linesInBox(),
                options.template().flatMap(CaptionTemplate::logo),
                box == 0,
                page.edges(),
                caption.title(),
                item.tile().isPresent() ? Margins.Side.NONE : Mammograms.chestWall(page),
                seamColumns,
                seamRows);
    }

    /** Before its film and its window are known, so with room for the whole header and for any window. */
    Labels largestLabels(PageRef item) throws IOException {
        List<List<String>> header = isCaptioned(item)
                ? caption(item, "", Page.MAX_COUNT, Page.MAX_COUNT).ofFilm()
                : List.of();
        return labels(item, WIDEST_WINDOW, new Header(header, header.size(), true, Page.MAX_COUNT, Page.MAX_COUNT), 0);
    }

    boolean isCaptioned(PageRef item) {
        return options.template().isPresent()
                && item.identity().isPresent()
                && !item.source().document();
    }

    private Caption caption(PageRef item, String window, int film, int films) throws IOException {
        return new Caption(
                options.template().orElseThrow(),
                item.page(),
                sources.attributes(item).orElseThrow(),
                window,
                film,
                films,
                options.text());
    }
}
