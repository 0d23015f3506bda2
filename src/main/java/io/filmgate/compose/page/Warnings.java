package io.filmgate.compose.page;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A job's warnings. What is true of 500 slices is said once. */
public final class Warnings {
    private static final int NAMES_SHOWN = 3;

    private final Map<String, Set<String>> namesByCause = new LinkedHashMap<>();

    public void add(String name, String cause) {
        namesByCause.computeIfAbsent(cause, first -> new LinkedHashSet<>()).add(name);
    }

    public List<String> list() {
        return namesByCause.entrySet().stream()
                .map(warning -> some(warning.getValue()) + ": " + warning.getKey())
                .toList();
    }

    private static String some(Set<String> names) {
        String shown = String.join(", ", names.stream().limit(NAMES_SHOWN).toList());
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }
}
