package io.filmgate.compose;

import io.filmgate.compose.page.Identity;
import io.filmgate.film.Patient;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts a job's items in order, in runs that may share a film. What the attributes leave open goes by file name. */
final class Sorting {
    /** Images with neither name nor ID could be anyone's, so only their study holds them together. */
    private record Owner(Patient patient, String study) {
        static Owner of(Identity identity) {
            Patient patient = identity.patient();
            return new Owner(patient, patient.id().isEmpty() && patient.name().isEmpty() ? identity.studyUid() : "");
        }
    }

    private Sorting() {}

    /** Each patient in turn, then whatever has no identity. Documents never share a run with images. */
    static List<List<Item>> runs(List<Item> items) {
        Map<Owner, List<Item>> byOwner = new LinkedHashMap<>();
        List<Item> nameless = new ArrayList<>();
        for (Item item : items) {
            item.page()
                    .identity()
                    .map(identity -> byOwner.computeIfAbsent(Owner.of(identity), first -> new ArrayList<>()))
                    .orElse(nameless)
                    .add(item);
        }
        List<List<Item>> runs = new ArrayList<>();
        byOwner.values().forEach(own -> divide(sorted(own), runs));
        divide(nameless, runs);
        return runs;
    }

    /** The sort is stable, so frames and pages stay together and in order. */
    private static List<Item> sorted(List<Item> items) {
        Map<String, String> begun = new HashMap<>();
        for (Item item : items) {
            Identity identity = identity(item);
            if (!identity.studyDate().isEmpty()) {
                String time = (identity.studyDate() + identity.studyTime()).replaceAll("\\D", "");
                begun.merge(identity.studyUid(), time, (one, other) -> one.compareTo(other) <= 0 ? one : other);
            }
        }
        Comparator<Identity> order = Comparator.<Identity, String>comparing(
                        identity -> begun.getOrDefault(identity.studyUid(), "~"))
                .thenComparing(Identity::studyUid)
                .thenComparingInt(identity -> identity.series().orElse(Integer.MAX_VALUE))
                .thenComparing(Identity::seriesUid)
                .thenComparingInt(identity -> identity.instance().orElse(Integer.MAX_VALUE));
        return items.stream()
                .sorted(Comparator.comparing(Sorting::identity, order))
                .toList();
    }

    private static void divide(List<Item> items, List<List<Item>> runs) {
        for (int at = 0; at < items.size(); at++) {
            if (at == 0 || !mayShare(items.get(at - 1), items.get(at))) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(items.get(at));
        }
    }

    private static boolean mayShare(Item one, Item next) {
        return one.file().equals(next.file())
                || !one.page().document() && !next.page().document();
    }

    private static Identity identity(Item item) {
        return item.page().identity().orElseThrow();
    }
}
