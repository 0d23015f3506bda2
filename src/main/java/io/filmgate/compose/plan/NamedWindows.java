package io.filmgate.compose.plan;

import io.filmgate.compose.page.Window;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Section;
import io.filmgate.options.WindowChoice;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The windows that a ticket can name: a site's {@code [[VOI]]} sections, and behind them the usual ones for CT. */
public final class NamedWindows {
    /** @param modality the only one that it suits; empty for any */
    public record Choice(Window window, String modality) {}

    private static final Map<String, Choice> BUILT_IN = new TreeMap<>(Map.of(
            "CT_ABDOMEN",
            ct(40, 400),
            "CT_BONE",
            ct(400, 1800),
            "CT_BRAIN",
            ct(40, 80),
            "CT_LIVER",
            ct(60, 150),
            "CT_LUNG",
            ct(-600, 1500),
            "CT_MEDIASTINUM",
            ct(50, 350),
            "CT_SUBDURAL",
            ct(75, 215)));

    private NamedWindows() {}

    public static List<String> names(PrintersConfig config) {
        return Stream.concat(config.windows().stream().map(Section::name), BUILT_IN.keySet().stream())
                .distinct()
                .toList();
    }

    public static Choice resolve(WindowChoice asked, String prefix, PrintersConfig config) throws BadInputException {
        String value = asked.name();
        if (value.isEmpty()) {
            return choice(asked, "");
        }
        String name = value.replaceAll("[ -]+", "_");
        for (Section section : config.windows()) {
            if (section.name().replaceAll("[ -]+", "_").equals(name)) {
                WindowChoice window = WindowChoice.parse(section.word("center").orElse("") + " "
                                + section.word("width").orElse(""))
                        .filter(numbers -> numbers.name().isEmpty())
                        .orElseThrow(() -> new BadInputException(
                                ProblemCode.BAD_CONFIG,
                                section.place("center") + " and width must be numbers, with a width of 1 or more"));
                return choice(window, section.word("modality").orElse("").toUpperCase(Locale.ROOT));
            }
        }
        return Optional.ofNullable(BUILT_IN.get(name))
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.BAD_OPTION,
                        prefix + "there is no window " + TextFile.quote(value),
                        "give CENTER WIDTH, or one of " + String.join(", ", names(config))));
    }

    private static Choice ct(int center, int width) {
        return choice(new WindowChoice("", center, width), "CT");
    }

    private static Choice choice(WindowChoice numbers, String modality) {
        return new Choice(new Window(numbers.center(), numbers.width(), Window.Function.LINEAR), modality);
    }
}
