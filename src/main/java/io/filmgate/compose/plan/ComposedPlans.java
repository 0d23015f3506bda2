package io.filmgate.compose.plan;

import io.filmgate.compose.Composer;
import io.filmgate.compose.JobSources;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dicom.Tag;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.FilmSize;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Plans that a person has arranged. They are never laid out anew: a printer takes one as it is, or refuses it. */
public final class ComposedPlans {
    /** The sheets have taken their place, and they would be checked against the printer or named in a caption. */
    private static final List<Option<?>> REPLACED =
            List.of(OptionTable.LAYOUT, OptionTable.ORIENTATION, OptionTable.EVERY);

    private ComposedPlans() {}

    /** The options and the limit of a plan that the {@link Planner} made, for a person's own sheets. */
    public static FilmPlan emptied(FilmPlan planned, PrinterProfile printer, int copies) throws BadInputException {
        Map<String, String> fixed = new HashMap<>();
        String size = planned.films().get(0).filmSize().isEmpty()
                ? largestFilm(printer)
                : planned.films().get(0).filmSize();
        if (!size.isEmpty()) {
            fixed.put(OptionTable.FILM_SIZE.keyword(), size);
        }
        if (copies != planned.copies()) {
            fixed.put(OptionTable.COPIES.keyword(), Integer.toString(copies));
        }
        // Another printer's default must not add captions to what was seen, or take them off.
        if (planned.options().get(OptionTable.CAPTION).isEmpty()) {
            fixed.put(OptionTable.CAPTION.keyword(), printer.has(PrinterProfile.Flag.CAPTION) ? "on" : "off");
        }
        JobOptions options = planned.options()
                .only(option -> !REPLACED.contains(option))
                .then(JobOptions.of(fixed, ""))
                .checked();
        return new FilmPlan(planned.printer(), options, planned.medium(), planned.maxSheets(), List.of());
    }

    /** The film that is shown where the size is left to the printer, and so the one to ask for. Empty if it lists none. */
    private static String largestFilm(PrinterProfile printer) {
        return printer.allowed(OptionTable.FILM_SIZE.printerKey()).stream()
                .map(id -> id.toUpperCase(Locale.ROOT))
                .filter(id -> FilmSize.of(id).isPresent())
                .max(Comparator.comparingDouble(id -> FilmSize.of(id)
                        .map(size -> size.width() * size.height())
                        .orElseThrow()))
                .orElse("");
    }

    /** The same plan for that printer, with its limit. */
    static FilmPlan checked(FilmPlan composed, JobSources sources, PrinterProfile printer) throws IOException {
        if (sources.rejectsPartOf(composed)) {
            throw new BadInputException(
                    ProblemCode.IMAGE_REJECTED,
                    "an image on its composed films has been rejected since",
                    "compose it again");
        }
        boolean moved = !printer.name().equals(composed.printer());
        String medium = moved
                ? Composer.laidOut(composed.options(), sources)
                        .withDefaultsOf(printer)
                        .session()
                        .get(Tag.MEDIUM_TYPE)
                        .orElse("")
                : composed.medium();
        FilmPlan plan = new FilmPlan(
                printer.name(),
                composed.options(),
                medium,
                composed.options().get(OptionTable.MAX_FILMS).orElse(printer.maxFilms()),
                composed.films());
        try {
            requireFit(plan, printer, moved);
        } catch (BadInputException unfit) {
            throw moved ? new PrinterFit.UnfitFilmsException(unfit.problem().cause()) : unfit;
        }
        Composer.check(plan, sources, printer);
        requireTrueSize(plan, sources, sources.resolve(plan.options(), printer));
        return plan;
    }

    /** Drawing would refuse too, but only once the job has been sent. */
    private static void requireTrueSize(FilmPlan plan, JobSources sources, ResolvedOptions options) throws IOException {
        if (options.trueSize()) {
            LayoutPlanner.Extents extents = sources.extents(options);
            for (LayoutPlanner.Sheet sheet :
                    new PlanBinder(sources.pages(plan.options()), options).bind(plan.films())) {
                for (PageRef item : sheet.items()) {
                    TrueSizeExtent extent = extents.of(item);
                    if (!extent.fits(sheet.layout())) {
                        throw extent.tooLargeFor(sheet.layout());
                    }
                }
            }
        }
    }

    /** The printer that the films were composed for has the last word on their orientation, as it has with options. */
    private static void requireFit(FilmPlan plan, PrinterProfile printer, boolean moved) throws BadInputException {
        PrinterFit.requireOptions(plan.options(), printer);
        for (FilmPlan.Sheet sheet : plan.films()) {
            DisplayFormat grid = DisplayFormat.parse(sheet.format()).orElseThrow();
            PrinterFit.requireOptions(
                    JobOptions.of(Map.of(OptionTable.LAYOUT.keyword(), grid.columnsAndRows()), ""), printer);
            if (moved) {
                PrinterFit.requireOrientation(grid, sheet.orientation(), printer);
            }
        }
    }
}
