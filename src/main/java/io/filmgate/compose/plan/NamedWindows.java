package io.filmgate.compose.plan;

import io.filmgate.compose.page.Window;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Section;
import io.filmgate.options.WindowChoice;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The windows that a ticket can name: a site's {@code [[VOI]]} sections, and behind them the usual ones for CT. */
public final class NamedWindows {
    /**
     * @param name empty for one that was given by its numbers
     * @param modality the only one that it suits; empty for any
     */
    public record Choice(String name, Window window, String modality) {}

    private static final List<Choice> BUILT_IN = List.of(
            ct("CT_ABDOMEN", 40, 400),
            ct("CT_BONE", 400, 1800),
            ct("CT_BRAIN", 40, 80),
            ct("CT_LIVER", 60, 150),
            ct("CT_LUNG", -600, 1500),
            ct("CT_MEDIASTINUM", 50, 350),
            ct("CT_SUBDURAL", 75, 215));

    private NamedWindows() {}

    public static List<String> names(PrintersConfig config) {
        return Stream.concat(
                        config.windows().stream().map(Section::name),
                        BUILT_IN.stream().map(Choice::name))
                .distinct()
                .toList();
    }

    /** Those that a person can choose from. */
    public static List<Choice> usable(PrintersConfig config) {
        List<Choice> windows = new ArrayList<>();
        for (String name : names(config)) {
            try {
                windows.add(resolve(new WindowChoice(name, 0, 0), "", config));
            } catch (BadInputException faulty) {
                // One faulty section must not close the composer. A job that names it is told what is wrong.
            }
        }
        return windows;
    }

    static Choice resolve(WindowChoice asked, String prefix, PrintersConfig config) throws BadInputException {
        String value = asked.name();
        if (value.isEmpty()) {
            return choice("", asked, "");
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
                return choice(value, window, section.word("modality").orElse("").toUpperCase(Locale.ROOT));
            }
        }
        return BUILT_IN.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.BAD_OPTION,
                        prefix + "there is no window " + TextFile.quote(value),
                        "give CENTER WIDTH, or one of " + String.join(", ", names(config))));
    }

    private static Choice ct(String name, int center, int width) {
        return choice(name, new WindowChoice("", center, width), "CT");
    }

    private static Choice choice(String name, WindowChoice numbers, String modality) {
        return new Choice(name, new Window(numbers.center(), numbers.width(), Window.Function.LINEAR), modality);
    }
}
