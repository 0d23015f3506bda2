package io.filmgate.compose.plan;

import io.filmgate.compose.page.ImageIdentity;
import io.filmgate.film.Patient;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts a job's items in order, series by series. What the attributes leave open goes by file name. */
public final class PageSorter {
    /** Images with neither name nor ID could be anyone's, so only their study holds them together. */
    private record Owner(Patient patient, String study) {
        static Owner of(ImageIdentity identity) {
            Patient patient = identity.patient();
            return new Owner(patient, patient.id().isEmpty() && patient.name().isEmpty() ? identity.studyUid() : "");
        }
    }

    private PageSorter() {}

    /** Each patient in turn, then whatever has no identity. A cine, a document and each of {@link Stacks} is a series of its own. */
    public static List<List<PageRef>> series(List<PageRef> items) {
        Map<Owner, List<PageRef>> byOwner = new LinkedHashMap<>();
        List<PageRef> nameless = new ArrayList<>();
        for (PageRef item : items) {
            item.page()
                    .identity()
                    .map(identity -> byOwner.computeIfAbsent(Owner.of(identity), first -> new ArrayList<>()))
                    .orElse(nameless)
                    .add(item);
        }
        List<List<PageRef>> series = new ArrayList<>();
        for (List<PageRef> own : byOwner.values()) {
            divide(sorted(own)).forEach(whole -> series.addAll(Stacks.of(whole)));
        }
        series.addAll(divide(nameless));
        return series;
    }

    static boolean haveOneOwner(PageRef one, PageRef next) {
        return one.identity().map(Owner::of).equals(next.identity().map(Owner::of));
    }

    /** Whether two items may be on one film. Documents never share one with images. */
    static boolean mayShare(PageRef one, PageRef next) {
        return haveOneOwner(one, next)
                && (one.file().equals(next.file())
                        || !one.source().document() && !next.source().document());
    }

    /** The sort is stable, so frames and pages stay together and in order. */
    private static List<PageRef> sorted(List<PageRef> items) {
        Map<String, String> begun = new HashMap<>();
        for (PageRef item : items) {
            ImageIdentity identity = identity(item);
            if (!identity.studyDate().isEmpty()) {
                String time = (identity.studyDate() + identity.studyTime()).replaceAll("\\D", "");
                begun.merge(identity.studyUid(), time, (one, other) -> one.compareTo(other) <= 0 ? one : other);
            }
        }
        Set<List<Object>> distinct = numbersOfSeveralSeries(items);
        Comparator<ImageIdentity> order = Comparator.<ImageIdentity, String>comparing(
                        identity -> begun.getOrDefault(identity.studyUid(), "~"))
                .thenComparing(ImageIdentity::studyUid)
                .thenComparing(Mammograms::rank)
                .thenComparingInt(identity -> identity.series().orElse(Integer.MAX_VALUE))
                .thenComparing(identity -> distinct.contains(numbered(identity)) ? identity.seriesUid() : "")
                .thenComparingInt(identity -> identity.instance().orElse(Integer.MAX_VALUE));
        return items.stream()
                .sorted(Comparator.comparing(PageSorter::identity, order))
                .toList();
    }

    /** Into series and cines. */
    private static List<List<PageRef>> divide(List<PageRef> run) {
        Set<List<Object>> distinct = numbersOfSeveralSeries(run);
        List<List<PageRef>> groups = new ArrayList<>();
        List<Object> last = null;
        for (PageRef item : run) {
            boolean cine = item.source().document()
                    || item.identity().filter(identity -> identity.frames() > 1).isPresent();
            String concatenation = item.identity()
                    .map(identity -> identity.place().concatenation())
                    .orElse("");
            List<Object> key = !concatenation.isEmpty()
                    ? List.of(concatenation)
                    : cine
                            ? List.of(item.file())
                            : item.identity()
                                    .<List<Object>>map(identity -> List.of(
                                            numbered(identity),
                                            distinct.contains(numbered(identity)) ? identity.seriesUid() : ""))
                                    .orElse(List.of());
            if (!key.equals(last)) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(item);
            last = key;
        }
        return groups;
    }

    /** Some devices give each image a series of its own, under one number. Series are apart only if their images' numbers collide. */
    private static Set<List<Object>> numbersOfSeveralSeries(List<PageRef> items) {
        Map<List<Object>, String> firstSeries = new HashMap<>();
        Set<List<Object>> several = new HashSet<>();
        for (ImageIdentity identity :
                items.stream().flatMap(item -> item.identity().stream()).toList()) {
            String first = firstSeries.computeIfAbsent(
                    List.of(numbered(identity), identity.instance()), any -> identity.seriesUid());
            if (identity.series().isEmpty() || !first.equals(identity.seriesUid())) {
                several.add(numbered(identity));
            }
        }
        return several;
    }

    private static List<Object> numbered(ImageIdentity identity) {
        return List.of(identity.studyUid(), identity.series());
    }

    private static ImageIdentity identity(PageRef item) {
        return item.page().identity().orElseThrow();
    }
}
