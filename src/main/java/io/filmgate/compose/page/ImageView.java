package io.filmgate.compose.page;

import java.util.List;
import java.util.Optional;

/**
 * What an image shows, as far as that decides its place and its labels.
 *
 * @param view such as PA or MLO; may be empty
 * @param modifiers of the view, such as magnification
 * @param magnification of a mammogram: how many times larger things are at the detector; 1 if the file does not say
 * @param edges of the stored pixels; empty if the file does not say
 * @param contradicts the file gives two orientations that disagree, so {@code edges} is empty
 * @param grey its pixels are values, and none is a colour
 */
public record ImageView(
        String modality,
        String view,
        List<Modifier> modifiers,
        double magnification,
        Optional<EdgeLetters> edges,
        boolean contradicts,
        boolean grey,
        Role role) {
    /** A window for the slices would black out a localizer or a screenshot. */
    public enum Role {
        IMAGE,
        LOCALIZER,
        SCREENSHOT
    }

    /** @param label how it changes a mammogram's label, in which {@code *} stands for the view: {@code M*}, {@code *ID}, {@code CV} */
    public record Modifier(String label, String words) {}

    /** A mammogram's view with its modifiers, such as MCC or MLOID. */
    public String label() {
        String base = view;
        String around = "*";
        for (Modifier modifier : modifiers) {
            if (modifier.label().contains("*")) {
                around = modifier.label().replace("*", around);
            } else {
                base = modifier.label();
            }
        }
        return around.replace("*", base);
    }
}
