package io.filmgate.camel;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.compose.Input;
import io.filmgate.compose.Progress;
import io.filmgate.compose.plan.FilmPlan;
import io.filmgate.compose.plan.JobContent;
import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.PlannedJob;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.config.Settings;
import io.filmgate.film.PrintJob;
import io.filmgate.film.tone.PrintRequest;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.intake.JobPlanner;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.scp.VirtualPrinters;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The printers and calibrations that an endpoint names. It takes no lock, and writes only virtual films to the home. */
final class EndpointPrinters implements Closeable {
    private final Home home;
    private final PrintRequestFactory requests;
    private final VirtualPrinters virtualPrinters;
    private final Map<String, PrinterProfile> runningVirtual = new HashMap<>();

    /** Fails if the endpoint's printer is unknown or wrongly configured, so that its route does not start. */
    EndpointPrinters(DicomPrintEndpoint endpoint) throws IOException {
        home = homeOf(endpoint);
        requests = new PrintRequestFactory(new CalibrationService(home)::apply);
        String films = endpoint.getFilms();
        virtualPrinters = new VirtualPrinters(films == null ? home.films() : Path.of(films));
        List<String> problems = home.config()
                .printers(home.config().destination(endpoint.getPrinter()))
                .get(0)
                .problems();
        if (!problems.isEmpty()) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, String.join("; ", problems));
        }
    }

    /** The request refers to files in {@code work}. */
    PrintRequest prepare(JobMessage message, String printerName, Path work) throws IOException {
        JobSpec spec = JobSpec.of(
                        JobSpec.Kind.FILE, message.name(), home.config().destination(printerName))
                .with(JobOptions.parse(message.options()));
        Input input = new Input(message.asFile(work.resolve("body")), message.name());
        PlannedJob planned = JobPlanner.withoutQueue(home, work)
                .plan(
                        spec,
                        new JobContent.Images(List.of(input)),
                        new JobPlanner.Work(
                                WorkloadClass.SLIGHT, () -> Files.createTempDirectory(work, "films"), Progress.NONE));
        FilmPlan job = planned.plan();
        if (job.hasTooManySheets()) {
            throw new BadInputException(
                    ProblemCode.NEEDS_APPROVAL,
                    message.name() + ": it would use " + job.sheets() + " sheets, and the limit is " + job.maxSheets(),
                    "raise it with " + FilmgateHeaders.MAX_FILMS);
        }
        if (planned.needsRelease()) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    message.name() + ": it has release on, and dicom-print has no queue to keep it in",
                    "send it to a gateway, or set " + FilmgateHeaders.RELEASE + " to off");
        }
        JobSpec.Hold hold = PlannedJob.judged(spec, job).hold();
        if (hold != null) {
            throw new BadInputException(
                    ProblemCode.ofWord(hold.code()).orElseThrow(),
                    message.name() + ": " + hold.cause(),
                    "send it to a gateway, where an operator can approve it");
        }
        PrintJob films = planned.films().orElseThrow();
        if (!job.options()
                .get(OptionTable.ARCHIVE)
                .orElse(OptionTable.NO_ARCHIVE)
                .equals(OptionTable.NO_ARCHIVE)) {
            films = films.withWarning("the films are not archived, since only a gateway's queue does that");
        }
        return requests.prepare(films, startIfVirtual(home.config().printer(job.printer())));
    }

    @Override
    public synchronized void close() throws IOException {
        virtualPrinters.close();
    }

    private synchronized PrinterProfile startIfVirtual(PrinterProfile printer) throws IOException {
        if (printer.has(PrinterProfile.Flag.VIRTUAL) && !runningVirtual.containsKey(printer.name())) {
            // The configured port is left to a gateway on the same home.
            runningVirtual.put(printer.name(), virtualPrinters.start(printer.onPort(0)));
        }
        return runningVirtual.getOrDefault(printer.name(), printer);
    }

    private static Home homeOf(DicomPrintEndpoint endpoint) throws IOException {
        Optional<Path> config = Optional.ofNullable(endpoint.getConfig()).map(EndpointPrinters::absolute);
        Path root = Optional.ofNullable(endpoint.getHome())
                .map(EndpointPrinters::absolute)
                .or(() -> config.map(EndpointPrinters::homeAround))
                .or(() -> endpoint.getCamelContext()
                        .getPropertiesComponent()
                        .resolveProperty("filmgate.home")
                        .map(EndpointPrinters::absolute))
                .orElseThrow(() -> new BadInputException(
                        ProblemCode.BAD_CONFIG, "dicom-print needs the option config (a printers.cfg) or home"));
        return Home.of(
                root,
                PrintersConfig.read(config.orElse(root.resolve(Home.PRINTERS_FILE)), root),
                Settings.read(root.resolve(Home.SETTINGS_FILE), List.of()));
    }

    private static Path homeAround(Path config) {
        Path folder = Objects.requireNonNullElse(config.getParent(), config);
        Path above = folder.getParent();
        return above != null && folder.endsWith("etc") ? above : folder;
    }

    private static Path absolute(String path) {
        return Path.of(path).toAbsolutePath().normalize();
    }
}
