package io.filmgate.compose;

import io.filmgate.compose.font.TextRenderer;
import io.filmgate.compose.label.CaptionTemplate;
import io.filmgate.compose.plan.ResolvedOptions;
import io.filmgate.config.CaptionFile;
import io.filmgate.config.ConfigReloader;
import io.filmgate.config.Preset;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Checks presets and caption templates as the composer would, without a job. */
public final class ComposeConfigValidator implements ConfigReloader.Validator {
    /** A pool's preset is good if any of its printers can print it. */
    @Override
    public void check(Preset preset, PrintersConfig config) throws IOException {
        List<PrinterProfile> printers = config.printers(config.destination(preset.name()));
        List<BadInputException> refusals = new ArrayList<>();
        for (PrinterProfile printer : printers) {
            try {
                new ResolvedOptions(
                        config.defaultsOf(printer.name()).then(preset.options()).checked(),
                        printer,
                        config,
                        TextRenderer.bundled());
            } catch (BadInputException refused) {
                refusals.add(refused);
            }
        }
        if (refusals.size() == printers.size()) {
            throw refusals.get(0);
        }
    }

    @Override
    public void check(CaptionFile caption) throws IOException {
        CaptionTemplate.parse(caption);
    }
}
