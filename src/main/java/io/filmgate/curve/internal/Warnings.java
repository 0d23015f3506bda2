package io.filmgate.curve.internal;

import java.util.List;

/** Keeps a file with a fault in every row from giving as many warnings. */
record Warnings(List<String> list) {
    private static final int MOST = 20;

    void add(String warning) {
        if (list.size() <= MOST) {
            list.add(list.size() < MOST ? warning : "further warnings are left out");
        }
    }
}
