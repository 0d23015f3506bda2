package io.filmgate.compose;

import io.filmgate.compose.label.Caption;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.label.Labels;
import io.filmgate.compose.label.LineBreaker;
import io.filmgate.compose.label.Margins;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.page.Page;
import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.Layout;
import io.filmgate.compose.plan.LayoutPlanner;
import io.filmgate.compose.plan.Mammograms;
import io.filmgate.compose.plan.NamedPatient;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.compose.plan.Thinning;
import io.filmgate.options.OptionTable;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the {@link Labels} of each image box. What is said once on a film is spread over its top row. */
final class FilmLabeller {
    /** No window takes more room than this. */
    private static final String WIDEST_WINDOW = "C -0000.00 W 00000.0";

    /** An image's own window is known only once it is drawn. */
    private static final String USUAL_WINDOW = "C 0000 W 0000";

    private final ResolvedOptions options;
    private final SourceOpener sources;

    FilmLabeller(ResolvedOptions options, SourceOpener sources) {
        this.options = options;
        this.sources = sources;
    }

    FilmHeader header(LayoutPlanner.Sheet sheet, int film, int films) throws IOException {
        List<Integer> captioned = IntStream.range(0, sheet.items().size())
                .filter(at -> isCaptioned(sheet.items().get(at)))
                .boxed()
                .toList();
        if (captioned.isEmpty()) {
            return new FilmHeader(Map.of(), 0, false, new BitSet(), 0, false, film, films);
        }
        Map<String, Caption> firstOfStudy = new LinkedHashMap<>();
        List<Labelled> slices = new ArrayList<>();
        for (int at : captioned) {
            PageRef item = sheet.items().get(at);
            Labelled labelled =
                    labelled(item, item.display().window().map(Window::describe).orElse(USUAL_WINDOW), film, films);
            firstOfStudy.putIfAbsent(item.identity().orElseThrow().studyUid(), labelled.caption);
            if (item.is(ImageView.Role.IMAGE)) {
                slices.add(labelled);
            }
        }
        boolean severalStudies = firstOfStudy.size() > 1;
        // At true size, the room for each caption was reckoned before its film was known.
        List<Labelled> compared = slices.size() > 1 && !options.trueSize() ? slices : List.of();
        List<List<String>> series = compared.stream()
                .map(slice -> slice.caption.ofSeries())
                .distinct()
                .toList();
        BitSet said = new BitSet();
        IntStream.range(0, series.isEmpty() ? 0 : series.get(0).size())
                .filter(field -> series.stream()
                        .allMatch(own -> own.get(field).equals(series.get(0).get(field))))
                .forEach(said::set);
        List<List<String>> small = new ArrayList<>(paragraphs(firstOfStudy.values()));
        small.add(said.stream()
                .mapToObj(field -> series.get(0).get(field))
                .filter(text -> !text.isEmpty())
                .toList());
        small.removeIf(List::isEmpty);

        Layout layout = sheet.layout();
        double width = Math.min(
                        ImageBoxBitmap.EMS_IN_A_LINE, layout.boxWidth() / ImageBoxBitmap.emMillimetres(layout, options))
                - 1;
        LineBreaker breaker = new LineBreaker(options.text(), width);
        int captionLines = compared.stream()
                .map(slice -> slice.below(said, severalStudies))
                .mapToInt(caption -> breaker.lines(caption).size())
                .max()
                .orElse(0);

        IntUnaryOperator rowOf = at -> (sheet.positions().get(at) - 1) / layout.columns();
        List<Integer> topRow = captioned.stream()
                .filter(at -> rowOf.applyAsInt(at) == rowOf.applyAsInt(captioned.get(0)))
                .toList();
        List<FilmHeader.Share> shares =
                shares(firstOfStudy.values().iterator().next().patient(), small, topRow.size(), width);
        return new FilmHeader(
                IntStream.range(0, topRow.size()).boxed().collect(Collectors.toMap(topRow::get, shares::get)),
                shares.stream().mapToInt(FilmHeader.Share::lines).max().orElseThrow(),
                topRow.stream()
                                .map(at -> shapeOf(sheet.items().get(at)))
                                .distinct()
                                .count()
                        > 1,
                said,
                captionLines,
                severalStudies,
                film,
                films);
    }

    /** One box breaks its own lines, since it may be wider than {@code width} ems. */
    private List<FilmHeader.Share> shares(List<String> patient, List<List<String>> small, int boxes, double width) {
        if (boxes == 1) {
            return List.of(new FilmHeader.Share(List.of(patient), small, true));
        }
        double logo = options.template().flatMap(CaptionTemplate::logo).isPresent() ? Margins.WIDEST_LOGO : 0;
        double room = Math.max(12, width - logo);
        return FilmHeader.spread(
                new LineBreaker(options.text(), room / Margins.LARGE).lines(List.of(patient)),
                new LineBreaker(options.text(), room).lines(small),
                boxes);
    }

    /** What several studies have in common, such as the film's number, is said once. */
    private static List<List<String>> paragraphs(Collection<Caption> studies) {
        List<List<List<String>>> all = studies.stream().map(Caption::ofFilm).toList();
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
                item.notes().marks(),
                item.identity().map(ImageIdentity::seriesUid));
    }

    /** {@code box} counts the film's images from 0. */
    Labels labels(PageRef item, String window, FilmHeader header, int box) throws IOException {
        Page page = item.page();
        Labels.Seams seams = item.display()
                .tile()
                .map(tile -> new Labels.Seams(
                        tile.seamColumns().stream()
                                .map(at -> (double) at / page.columns())
                                .toList(),
                        tile.seamRows().stream()
                                .map(at -> (double) at / page.rows())
                                .toList()))
                .orElse(Labels.Seams.NONE);
        if (!isCaptioned(item)) {
            return Labels.bare(part(item).map(List::of).stream().toList(), seams, references(item));
        }
        Labelled labelled = labelled(item, window, header.film(), header.films());
        FilmHeader.Share share = header.shares().getOrDefault(box, FilmHeader.Share.NONE);
        return new Labels(
                labelled.below(item.is(ImageView.Role.IMAGE) ? header.said() : new BitSet(), header.severalStudies()),
                header.captionLines(),
                new Labels.Top(
                        share.large(),
                        share.small(),
                        header.lines(),
                        header.raised() && header.shares().containsKey(box),
                        options.template().flatMap(CaptionTemplate::logo),
                        share.first()),
                page.edges(),
                labelled.caption.title(),
                item.display().tile().isPresent() ? Margins.Side.NONE : Mammograms.chestWall(page),
                !item.is(ImageView.Role.SCREENSHOT),
                seams,
                references(item),
                // One study's code must not stand for a film of several.
                new Labels.Barcodes(
                        labelled.caption.barcodes(true),
                        share.first() || header.severalStudies(),
                        labelled.caption.barcodes(false)));
    }

    /** Before its film and its window are known, so with room for the whole header and for any window. */
    Labels largestLabels(PageRef item) throws IOException {
        FilmHeader.Share all = FilmHeader.Share.NONE;
        if (isCaptioned(item)) {
            Caption caption = labelled(item, "", Page.MAX_COUNT, Page.MAX_COUNT).caption;
            all = new FilmHeader.Share(List.of(caption.patient()), caption.ofFilm(), true);
        }
        return labels(
                item.marked(Thinning.widestMarks(options)),
                WIDEST_WINDOW,
                new FilmHeader(
                        Map.of(0, all), all.lines(), false, new BitSet(), 0, true, Page.MAX_COUNT, Page.MAX_COUNT),
                0);
    }

    /** The lines follow the image through its presentation state, turn and crop. */
    private Labels.References references(PageRef item) throws IOException {
        if (item.notes().lines().isEmpty()) {
            return new Labels.References(item.notes().number(), List.of());
        }
        Rectangle shown = item.display().shownOf(item.source());
        AffineTransform toShares = AffineTransform.getScaleInstance(1.0 / shown.width, 1.0 / shown.height);
        toShares.translate(-shown.x, -shown.y);
        toShares.concatenate(item.display()
                .turn()
                .onPoints(item.source().columns(), item.source().rows()));
        sources.stateTransform(item).ifPresent(toShares::concatenate);
        return new Labels.References(
                item.notes().number(),
                item.notes().lines().stream()
                        .map(line -> new Labels.Line(
                                line.number(),
                                new Line2D.Double(
                                        toShares.transform(line.segment().getP1(), null),
                                        toShares.transform(line.segment().getP2(), null))))
                        .toList());
    }

    private static Optional<String> part(PageRef item) {
        return item.display().tile().map(tile -> "Part " + tile.number() + " of " + tile.count());
    }

    boolean isCaptioned(PageRef item) {
        return options.template().isPresent()
                && item.identity().isPresent()
                && !item.source().document();
    }

    /** An image's caption, with the marks that say what was done to it. */
    private record Labelled(Caption caption, List<String> marks) {
        List<List<String>> below(BitSet said, boolean withStudy) {
            return caption.ofImage(
                    said::get,
                    Stream.concat(marks.stream(), Stream.of(withStudy ? caption.study() : ""))
                            .toList());
        }
    }

    private Labelled labelled(PageRef item, String window, int film, int films) throws IOException {
        Caption caption = new Caption(
                options.template().orElseThrow(),
                item.page(),
                sources.attributes(item).orElseThrow(),
                window,
                film,
                films,
                options.text());
        caption.identifyBy(
                NamedPatient.of(options.asked()).patient(),
                options.asked().get(OptionTable.ACCESSION).orElse(""));
        List<String> marks = new ArrayList<>();
        item.slab()
                .ifPresent(slab -> marks.add(caption.standFor(
                        slab.method(), slab.plane(),
                        slab.slices().get(0).identity().orElseThrow(),
                                slab.slices()
                                        .get(slab.slices().size() - 1)
                                        .identity()
                                        .orElseThrow())));
        part(item).ifPresent(marks::add);
        marks.addAll(item.notes().marks());
        item.display().area().filter(area -> !area.wholeBody()).ifPresent(area -> marks.add("ZOOMED"));
        if (item.display().inverted()) {
            marks.add("INVERTED");
        }
        return new Labelled(caption, marks);
    }
}
