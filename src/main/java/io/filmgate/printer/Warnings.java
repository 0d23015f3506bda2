package io.filmgate.printer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Each warning once, and no more than a person would read. */
final class Warnings {
    private static final int MOST = 100;

    private final Set<String> texts = new LinkedHashSet<>();

    void add(String text) {
        texts.add(texts.size() < MOST ? text : "there were more warnings");
    }

    List<String> list() {
        return List.copyOf(texts);
    }
}
