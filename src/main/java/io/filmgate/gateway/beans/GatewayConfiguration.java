package io.filmgate.gateway.beans;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CurveService;
import io.filmgate.dispatch.PrintAttempt;
import io.filmgate.film.PrintRequest;
import io.filmgate.film.PrintRequestFactory;
import io.filmgate.film.ToneMapping;
import io.filmgate.film.ToneStep;
import io.filmgate.hotfolder.ClaimStrategy;
import io.filmgate.hotfolder.HotFolderRegistry;
import io.filmgate.hotfolder.SettledInput;
import io.filmgate.intake.HomeContext;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Processor;

/** Gives a Camel context everything that the routes name. */
public final class GatewayConfiguration {
    private static final String INTAKE = "intake";
    private static final String PRINT_SCU = "printScu";
    private static final String REGENERATE = "regenerateCurves";

    /** What {@link #bind} binds, for checks that start nothing. */
    public static final List<String> NAMES = Stream.concat(
                    Stream.of(INTAKE, PRINT_SCU, REGENERATE),
                    ToneMapping.STEPS.stream().map(ToneStep::name))
            .toList();

    static final String ATTEMPT = "FilmgateAttempt";
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    private GatewayConfiguration() {}

    public static void bind(CamelContext camel, HomeContext site, HotFolderRegistry folders) {
        camel.addComponent("hot-folder", new HotFolderComponent(folders));
        ClaimStrategy intake = new ClaimStrategy(site);
        Processor submit = new SubmitBean(site);
        bind(camel, INTAKE, exchange -> {
            if (exchange.getMessage().getBody() instanceof SettledInput drop) {
                intake.take(drop);
            } else {
                submit.process(exchange);
            }
        });
        PrintRequestFactory requests = new PrintRequestFactory(new CalibrationService(site.home())::apply);
        for (ToneStep step : ToneMapping.STEPS) {
            bind(camel, step.name(), exchange -> exchange.getMessage().setBody(requests.add(request(exchange), step)));
        }
        bind(camel, PRINT_SCU, GatewayConfiguration::print);
        bind(camel, REGENERATE, exchange -> regenerate(new CurveService(site.home())));
    }

    private static void bind(CamelContext camel, String name, Processor bean) {
        camel.getRegistry().bind(name, bean);
    }

    private static PrintRequest request(Exchange exchange) throws InvalidPayloadException {
        return exchange.getMessage().getMandatoryBody(PrintRequest.class);
    }

    private static void print(Exchange exchange) throws InvalidPayloadException {
        if (!(exchange.getProperty(ATTEMPT) instanceof PrintAttempt attempt)) {
            throw new IllegalStateException(
                    "printScu prints queued jobs; to print at once, send to dicom-print:PRINTER");
        }
        attempt.print(request(exchange));
    }

    private static void regenerate(CurveService desk) throws IOException {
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
