package io.filmgate.camel.beans;

import io.filmgate.calibration.Calibrations;
import io.filmgate.calibration.CurveDesk;
import io.filmgate.film.PrintRequest;
import io.filmgate.film.ToneStep;
import io.filmgate.jobs.Attempt;
import io.filmgate.jobs.Site;
import io.filmgate.jobs.folders.Drop;
import io.filmgate.jobs.folders.HotFolders;
import io.filmgate.jobs.folders.Intake;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Processor;

/** Gives a Camel context everything that the routes name. */
public final class Beans {
    private static final String INTAKE = "intake";
    private static final String PRINT_SCU = "printScu";
    private static final String REGENERATE = "regenerateCurves";

    /** What {@link #bind} binds, for checks that start nothing. */
    public static final List<String> NAMES = Stream.concat(
                    Stream.of(INTAKE, PRINT_SCU, REGENERATE),
                    Stream.of(ToneStep.values()).map(ToneStep::bean))
            .toList();

    static final String ATTEMPT = "FilmgateAttempt";
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    private Beans() {}

    public static void bind(CamelContext camel, Site site, HotFolders folders) {
        camel.addComponent("hot-folder", new HotFolderComponent(folders));
        Intake intake = new Intake(site);
        Processor submit = new SubmitBean(site);
        bind(camel, INTAKE, exchange -> {
            if (exchange.getMessage().getBody() instanceof Drop drop) {
                intake.take(drop);
            } else {
                submit.process(exchange);
            }
        });
        Calibrations calibrations = new Calibrations(site.home());
        for (ToneStep step : ToneStep.values()) {
            bind(camel, step.bean(), exchange -> {
                PrintRequest request =
                        step == ToneStep.CALIBRATION ? calibrations.apply(request(exchange)) : request(exchange);
                exchange.getMessage().setBody(request.then(step));
            });
        }
        bind(camel, PRINT_SCU, Beans::print);
        bind(camel, REGENERATE, exchange -> regenerate(new CurveDesk(site.home())));
    }

    private static void bind(CamelContext camel, String name, Processor bean) {
        camel.getRegistry().bind(name, bean);
    }

    private static PrintRequest request(Exchange exchange) throws InvalidPayloadException {
        return exchange.getMessage().getMandatoryBody(PrintRequest.class);
    }

    private static void print(Exchange exchange) throws InvalidPayloadException {
        if (!(exchange.getProperty(ATTEMPT) instanceof Attempt attempt)) {
            throw new IllegalStateException(
                    "printScu prints queued jobs; to print at once, send to dicom-print:PRINTER");
        }
        attempt.print(request(exchange));
    }

    private static void regenerate(CurveDesk desk) throws IOException {
        // The messages name files, and those names were dropped by users.
        int problems = desk.regenerate().size();
        LOG.log(
                problems == 0 ? Level.INFO : Level.WARNING,
                "exported the kept curves again"
                        + (problems == 0
                                ? ""
                                : "; " + problems
                                        + " need attention: run filmgate curves regenerate to see which and why"));
    }
}
