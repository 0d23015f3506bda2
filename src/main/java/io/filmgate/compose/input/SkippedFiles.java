package io.filmgate.compose.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files that a job leaves out, for one warning that counts them by kind. */
public final class SkippedFiles {
    public static final String DUPLICATE = "duplicate";

    static final String OTHER = "viewer or other";
    /** Each is named, since it may be a report or hold images. */
    static final String DISC_PDF = "disc PDF";

    static final String DISC_ZIP = "disc ZIP";

    private static final int NAMED = 3;
    private static final int MOST_NAMED = 200;

    private final Map<String, List<String>> namesByKind = new LinkedHashMap<>();

    public void add(String kind, String name) {
        namesByKind.computeIfAbsent(kind, first -> new ArrayList<>()).add(name);
    }

    public Optional<String> warning() {
        List<String> counts = new ArrayList<>();
        namesByKind.forEach((kind, names) -> {
            int shown = Math.min(names.size(), kind.equals(DISC_PDF) || kind.equals(DISC_ZIP) ? MOST_NAMED : NAMED);
            counts.add(names.size() + " " + kind + (names.size() == 1 ? " file (" : " files (")
                    + String.join(", ", names.subList(0, shown))
                    + (shown < names.size() ? " and " + (names.size() - shown) + " more)" : ")"));
        });
        return counts.isEmpty()
                ? Optional.empty()
                : Optional.of("skipped and not printed: " + String.join("; ", counts));
    }
}
