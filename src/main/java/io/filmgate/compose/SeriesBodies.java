package io.filmgate.compose;

import io.filmgate.compose.body.BodyFinder;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.plan.BodyBounds;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.Slab;
import io.filmgate.text.WarningCollector;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the body once for each series of a job, from all its slices, whether they are printed or not. */
final class SeriesBodies implements BodyBounds {
    private final SourceOpener sources;
    private final Map<List<Object>, List<PageRef>> series = new HashMap<>();
    private final Map<List<Object>, Optional<Rectangle>> found = new HashMap<>();
    private final List<PageRef> pages;

    SeriesBodies(List<PageRef> pages, SourceOpener sources) {
        this.pages = pages;
        this.sources = sources;
    }

    @Override
    public Optional<Rectangle> around(PageRef item, WarningCollector warnings) throws IOException {
        if (!isSlice(item)) {
            if (!item.is(ImageView.Role.LOCALIZER)) {
                warnings.add(
                        item.file().name(),
                        "not cropped, since it is no grey CT or MR slice with a position and a pixel spacing");
            }
            return Optional.empty();
        }
        if (sources.stateTransform(item).isPresent()) {
            warnings.add(item.file().name(), "not cropped, since its presentation state says what is shown");
            return Optional.empty();
        }
        List<Object> key = keyOf(item);
        Optional<Rectangle> known = found.get(key);
        if (known == null) {
            if (series.isEmpty()) {
                series.putAll(pages.stream()
                        .filter(SeriesBodies::isSlice)
                        .collect(Collectors.groupingBy(SeriesBodies::keyOf)));
            }
            known = find(series.getOrDefault(key, List.of(item)));
            found.put(key, known);
        }
        return known;
    }

    private Optional<Rectangle> find(List<PageRef> slices) throws IOException {
        PageRef first = slices.get(0);
        ImagePlane plane = planeOf(first);
        boolean hounsfield = first.is(ImageView.Role.IMAGE)
                && first.identity().orElseThrow().view().modality().equals("CT");
        BodyFinder finder = new BodyFinder(plane.grid(), hounsfield, plane.isAxial());
        float[] values = new float[plane.grid().columns() * plane.grid().rows()];
        for (PageRef slice : slices) {
            DecoderErrorTranslator.stopIfInterrupted();
            sources.readValues(slice, Optional.empty(), values);
            finder.add(values);
        }
        return finder.bounds();
    }

    private static boolean isSlice(PageRef item) {
        return Slab.isJoinable(item)
                && List.of("CT", "MR")
                        .contains(item.identity().orElseThrow().view().modality());
    }

    private static List<Object> keyOf(PageRef item) {
        ImageIdentity identity = item.identity().orElseThrow();
        // Some devices give each image a series of its own, under one number.
        Object which = identity.series().isPresent() ? identity.series() : identity.seriesUid();
        return List.of(
                identity.patient(),
                identity.studyUid(),
                which,
                identity.view().role(),
                identity.view().modality(),
                planeOf(item).grid(),
                planeOf(item).normal().mainAxis());
    }

    private static ImagePlane planeOf(PageRef item) {
        return item.plane().orElseThrow();
    }
}
