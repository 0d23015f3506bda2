package io.filmgate.web.composer;

import io.filmgate.compose.page.Window;
import io.filmgate.compose.plan.NamedWindows;
import io.filmgate.config.PrintersConfig;
import io.filmgate.options.WindowChoice;
import io.filmgate.text.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** The windows that a person can choose by name. */
public final class Windows {
    /** @param modality the only one that it suits; empty for any */
    public record Named(String name, Window window, String modality) {}

    private Windows() {}

    static List<Named> named(PrintersConfig config) {
        List<Named> windows = new ArrayList<>();
        for (String name : NamedWindows.names(config)) {
            try {
                NamedWindows.Choice choice = NamedWindows.resolve(new WindowChoice(name, 0, 0), "", config);
                windows.add(new Named(name, choice.window(), choice.modality()));
            } catch (BadInputException faulty) {
                // One faulty section must not close the composer. A job that names it is told what is wrong.
            }
        }
        return windows;
    }
}
