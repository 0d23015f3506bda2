package io.filmgate.compose.label;

import io.filmgate.compose.font.TextRenderer;
import java.util.LinkedHashMap;
import java.util.Map;

/** Draws a job's texts, and remembers the last ones: most fields are the same on every image of a study. */
public final class TextStencils {
    private static final int MOST_KEPT = 64;
    private static final int LARGEST_KEPT_BYTES = 64 << 10;

    private record Key(String text, double em, double aspect) {}

    private final TextRenderer renderer;
    private final Map<Key, Stencil> kept = new LinkedHashMap<>(16, 0.75f, true);

    public TextStencils(TextRenderer renderer) {
        this.renderer = renderer;
    }

    TextRenderer renderer() {
        return renderer;
    }

    /** Its anchor is the start of the baseline. */
    Stencil of(String text, double em, double aspect) {
        Key key = new Key(text, em, aspect);
        Stencil stencil = kept.get(key);
        if (stencil == null) {
            stencil = Stencil.of(renderer.outline(text, em), aspect);
            if (stencil.ink().length <= LARGEST_KEPT_BYTES) {
                kept.put(key, stencil);
            }
            if (kept.size() > MOST_KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        return stencil;
    }
}
