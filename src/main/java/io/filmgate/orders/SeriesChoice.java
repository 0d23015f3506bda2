package io.filmgate.orders;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.Order;
import io.filmgate.compose.plan.Planner;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.options.JobOptions;
import io.filmgate.options.SeriesFilter;
import io.filmgate.pacs.PacsSeries;
import io.filmgate.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Which series a job needs from the PACS. */
public final class SeriesChoice {
    private SeriesChoice() {}

    /** Those that its options may select, on any printer that it could get. If the PACS gives no number, only the images can tell. */
    public static Predicate<PacsSeries> of(JobSpec spec, PrintersConfig config) throws BadInputException {
        List<JobOptions> inForce = new ArrayList<>();
        for (PrinterProfile printer : printersOf(spec, config)) {
            inForce.add(Planner.presetsOf(spec.destination(), printer, config).then(spec.options()));
        }
        return series -> inForce.stream()
                .anyMatch(options -> series.number().isEmpty()
                        || SeriesFilter.mayNeed(options, series.number(), series.description(), series.instances()));
    }

    /** The one that an operator chose, or else its destination's. */
    static List<PrinterProfile> printersOf(JobSpec spec, PrintersConfig config) throws BadInputException {
        Order order = spec.order();
        return order == null || order.movedTo().isEmpty()
                ? config.printers(spec.destination())
                : List.of(config.printer(order.movedTo()));
    }
}
