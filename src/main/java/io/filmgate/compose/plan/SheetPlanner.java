package io.filmgate.compose.plan;

import io.filmgate.compose.JobSources;
import io.filmgate.film.Patient;
import io.filmgate.options.OptionTable;
import io.filmgate.options.SlabChoice;
import io.filmgate.options.SlabMethod;
import io.filmgate.text.WarningCollector;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Arranges a job's pages and lays them out. Under {@code fit}, it thickens the slabs until the films are few enough. */
final class SheetPlanner {
    /** Slabs grow to at most this many times the thickness that was asked for. */
    private static final int MOST_THICKENING = 4;

    private static final int STEPS_IN_A_THICKNESS = 5;

    private SheetPlanner() {}

    static List<LayoutPlanner.Sheet> plan(JobSources sources, ResolvedOptions options) throws IOException {
        SlabChoice asked = options.get(OptionTable.SLAB).orElse(new SlabChoice(0, SlabMethod.MEAN));
        int fit = options.get(OptionTable.FIT).orElse(Integer.MAX_VALUE);
        Attempt first = Attempt.of(sources, options, asked);
        Attempt taken = first;
        for (int step = 1;
                asked.millimetres() > 0
                        && taken.mostFilms > fit
                        && step <= (MOST_THICKENING - 1) * STEPS_IN_A_THICKNESS;
                step++) {
            double millimetres = asked.millimetres() * (STEPS_IN_A_THICKNESS + step) / STEPS_IN_A_THICKNESS;
            Attempt thicker = Attempt.of(sources, options, new SlabChoice(millimetres, asked.method()));
            // Thicker slabs that still do not fit would only lose detail.
            taken = thicker.mostFilms <= fit ? thicker : first;
        }
        taken.warnings.moveTo(sources.warnings());
        if (taken.mostFilms > fit) {
            sources.warnings()
                    .add("a patient's images take " + taken.mostFilms + " films, which is more than fit " + fit);
        } else if (taken != first) {
            sources.warnings()
                    .add("the slabs are thicker than was asked, so that they fit " + fit
                            + (fit == 1 ? " film" : " films"));
        }
        return taken.sheets;
    }

    /** @param mostFilms that one patient takes */
    private record Attempt(List<LayoutPlanner.Sheet> sheets, int mostFilms, WarningCollector warnings) {
        static Attempt of(JobSources sources, ResolvedOptions options, SlabChoice slab) throws IOException {
            WarningCollector warnings = new WarningCollector();
            List<PageRef> pages = sources.pages(options.asked());
            List<PageArranger.Run> runs =
                    new PageArranger(options, slab, sources.bodies(), warnings).arrange(pages, sources.keyObjects());
            List<LayoutPlanner.Sheet> sheets = new LayoutPlanner(options, sources.extents(options)).plan(runs);
            Map<Patient, Integer> films = new HashMap<>();
            sheets.forEach(sheet -> films.merge(sheet.items().get(0).patient(), 1, Integer::sum));
            return new Attempt(
                    sheets, films.values().stream().max(Integer::compare).orElse(0), warnings);
        }
    }
}
