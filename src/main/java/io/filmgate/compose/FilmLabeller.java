package io.filmgate.compose;

import io.filmgate.compose.label.Caption;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.label.Labels;
import io.filmgate.compose.label.LineBreaker;
import io.filmgate.compose.label.Margins;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.plan.Layout;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.Mammograms;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.compose.plan.Thinning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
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

    /**
     * A film's header, in lines that fit its boxes.
     *
     * @param raisedBoxes how many boxes must have their share at their top, since their images are not alike
     */
    record Header(
            List<List<String>> lines, int linesInBox, int raisedBoxes, boolean severalStudies, int film, int films) {}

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
        List<List<String>> paragraphs = paragraphs(firstOfStudy.values(), film, films);
        Layout layout = sheet.layout();
        double logo = options.template().flatMap(CaptionTemplate::logo).isPresent() ? Margins.WIDEST_LOGO : 0;
        double width = Math.min(
                        ImageBoxBitmap.EMS_IN_A_LINE, layout.boxWidth() / ImageBoxBitmap.emMillimetres(layout, options))
                - 1;
        int topRow = Math.max(1, (int) sheet.positions().stream()
                .filter(position -> position <= layout.columns())
                .count());
        List<List<String>> lines = topRow == 1
                ? paragraphs
                : new LineBreaker(options.text(), Math.max(12, width - logo)).lines(paragraphs);
        boolean alike = sheet.items().stream()
                        .limit(topRow)
                        .map(FilmLabeller::shapeOf)
                        .distinct()
                        .count()
                == 1;
        return new Header(
                lines,
                (lines.size() + topRow - 1) / topRow,
                alike || lines.isEmpty() ? 0 : topRow,
                firstOfStudy.size() > 1,
                film,
                films);
    }

    /** What several studies have in common, such as the film's number, is said once. */
    private List<List<String>> paragraphs(Collection<PageRef> studies, int film, int films) throws IOException {
        List<List<List<String>>> all = new ArrayList<>();
        for (PageRef item : studies) {
            all.add(caption(item, "", film, films).ofFilm());
        }
        Set<List<String>> paragraphs = new LinkedHashSet<>();
        for (List<List<String>> own : all) {
            for (List<String> fields : own) {
                paragraphs.add(
                        own == all.get(0)
                                ? fields
                                : fields.stream()
                                        .filter(field -> !all.stream()
                                                .allMatch(
                                                        other -> other.stream().anyMatch(line -> line.contains(field))))
                                        .toList());
            }
        }
        return paragraphs.stream().filter(fields -> !fields.isEmpty()).toList();
    }

    /** What decides the height of an image with its labels. */
    private static List<Object> shapeOf(PageRef item) {
        Page page = item.page();
        return List.of(
                page.columns(),
                page.proportion(),
                page.edges(),
                item.marks(),
                item.identity().map(ImageIdentity::seriesUid));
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
                    false,
                    Optional.empty(),
                    false,
                    Optional.empty(),
                    "",
                    Margins.Side.NONE,
                    seamColumns,
                    seamRows);
        }
        Caption caption = caption(item, window, header.film(), header.films());
        List<String> more = Stream.of(
                        part, item.marks(), header.severalStudies() ? List.of(caption.study()) : List.<String>of())
                .flatMap(List::stream)
                .toList();
        List<List<String>> share = header.lines().stream()
                .skip((long) box * header.linesInBox())
                .limit(header.linesInBox())
                .toList();
        return new Labels(
                caption.ofImage(more),
                share,
                header.linesInBox(),
                box < header.raisedBoxes(),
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
        return labels(
                item.marked(Thinning.widestMarks(options)),
                WIDEST_WINDOW,
                new Header(header, header.size(), 0, true, Page.MAX_COUNT, Page.MAX_COUNT),
                0);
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
