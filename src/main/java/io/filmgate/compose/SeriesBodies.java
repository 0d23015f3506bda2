package io.filmgate.compose;

import io.filmgate.compose.body.BodyFinder;
import io.filmgate.compose.page.DecoderErrorTranslator;
import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.compose.page.ImagePlane;
import io.filmgate.compose.page.ImageView;
import io.filmgate.compose.plan.BodyBounds;
import io.filmgate.compose.plan.PageRef;
import io.filmgate.compose.plan.Slab;
import io.filmgate.support.ParallelResults;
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
    private static final int BATCH = 16;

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

    /** Spare cores share the slices, since nothing of the job can be shown before all have been read. */
    private Optional<Rectangle> find(List<PageRef> slices) throws IOException {
        int batches = (slices.size() - 1) / BATCH + 1;
        try (ParallelResults<BodyFinder> results =
                new ParallelResults<>(batches, true, () -> new BatchReader(slices))) {
            BodyFinder all = results.get(0);
            for (int batch = 1; batch < batches; batch++) {
                all.add(results.get(batch));
            }
            return all.bounds();
        }
    }

    /** Drawing repeats the warnings about the slices that print. */
    private final class BatchReader implements ParallelResults.Worker<BodyFinder> {
        private final SourceOpener own = sources.another(new WarningCollector());
        private final List<PageRef> slices;

        BatchReader(List<PageRef> slices) {
            this.slices = slices;
        }

        @Override
        public BodyFinder run(int batch) throws IOException {
            PageRef first = slices.get(0);
            ImagePlane plane = planeOf(first);
            boolean hounsfield = first.is(ImageView.Role.IMAGE)
                    && first.identity().orElseThrow().view().modality().equals("CT");
            BodyFinder finder = new BodyFinder(plane.grid(), hounsfield, plane.isAxial());
            float[] values = new float[plane.grid().columns() * plane.grid().rows()];
            for (PageRef slice : slices.subList(batch * BATCH, Math.min(slices.size(), (batch + 1) * BATCH))) {
                DecoderErrorTranslator.stopIfInterrupted();
                own.readValues(slice, Optional.empty(), values);
                finder.add(values);
            }
            return finder;
        }

        @Override
        public void close() throws IOException {
            own.close();
        }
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
