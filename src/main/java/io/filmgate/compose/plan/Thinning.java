package io.filmgate.compose.plan;

import io.filmgate.compose.page.Page;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Marks the images of a series that is printed with gaps, so that nobody takes neighbours on the film for neighbours in the patient. */
public final class Thinning {
    private final Map<PageRef, List<String>> marks = new IdentityHashMap<>();

    /** It goes by what is {@code printed}, so it holds for any plan, however that was made. Both lists have the same objects. */
    public Thinning(List<PageRef> all, List<PageRef> printed, JobOptions options) {
        Set<PageRef> shown = Collections.newSetFromMap(new IdentityHashMap<>());
        shown.addAll(printed);
        int every = options.get(OptionTable.EVERY).orElse(1);
        for (List<PageRef> series : shown.size() < all.size() ? PageSorter.series(all) : List.<List<PageRef>>of()) {
            IntSummaryStatistics kept = IntStream.range(0, series.size())
                    .filter(at -> shown.contains(series.get(at)))
                    .summaryStatistics();
            if (kept.getCount() > 0
                    && kept.getCount() < (every > 1 ? series.size() : kept.getMax() - kept.getMin() + 1)) {
                List<String> mark = mark(every, kept.getCount(), series.size());
                series.forEach(item -> marks.put(item, mark));
            }
        }
    }

    /** What room must be kept for, before it is known what prints. */
    public static List<String> widestMarks(ResolvedOptions options) {
        boolean selects = Stream.of(OptionTable.EVERY, OptionTable.IMAGES, OptionTable.FRAMES, OptionTable.KEY_IMAGES)
                .anyMatch(option -> options.get(option).isPresent());
        return selects ? mark(options.get(OptionTable.EVERY).orElse(1), Page.MAX_COUNT, Page.MAX_COUNT) : List.of();
    }

    public List<String> marksOf(PageRef item) {
        return marks.getOrDefault(item, List.of());
    }

    private static List<String> mark(int every, long kept, int all) {
        return List.of("THINNED " + (every > 1 ? "1 in " + every + " " : "") + "(" + kept + " of " + all + ")");
    }
}
