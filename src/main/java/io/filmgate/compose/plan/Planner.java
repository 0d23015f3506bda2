package io.filmgate.compose.plan;

import io.filmgate.compose.Composer;
import io.filmgate.compose.JobSources;
import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.dicom.Tag;
import io.filmgate.film.PrintJob;
import io.filmgate.options.JobOptions;
import io.filmgate.options.Option;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The only way to a {@link FilmPlan}: it applies presets and options, lays the images out, and checks the printer. */
public final class Planner {
    private Planner() {}

    /** Reads headers, and draws no pixel. */
    public static FilmPlan plan(JobSpec spec, JobSources sources, PrinterProfile printer) throws IOException {
        if (sources.content() instanceof JobContent.Drawn drawn) {
            PrinterFit.requireMove(drawn.films(), drawn.printer(), printer, sources.config());
            return FilmPlan.of(drawn.films().withDefaultsOf(printer), printer.name());
        }
        if (spec.composed() != null) {
            return ComposedPlans.checked(spec.composed(), sources, printer);
        }
        JobOptions options = withArchive(optionsOf(spec, sources, printer).checked(), printer, sources.config());
        if (spec.order() == null) {
            refuseOrderOptions(sources.ownOptions().then(spec.options()));
        }
        List<FilmPlan.Sheet> composed = sources.films().isPresent() ? List.of() : layOut(sources, options, printer);
        PrintJob laidOut = Composer.laidOut(options, sources);
        FilmPlan plan = planOf(sources, options, printer, laidOut.withDefaultsOf(printer), composed);
        if (!sources.laidOut().isEmpty()) {
            warnOfUnusedOptions(spec, sources);
            // Like dcmprscu, we let a printer that the sender named have the last word on a Stored Print.
            if (!spec.destination().printers().equals(List.of(printer.name())) || cameByDicomPrint(spec, sources)) {
                PrinterFit.requireFilms(laidOut, printer);
            }
        }
        return plan;
    }

    /** The job's preset, over the printer's own. */
    public static JobOptions presetsOf(Destination sentTo, PrinterProfile printer, PrintersConfig config)
            throws BadInputException {
        JobOptions defaults =
                sentTo.preset().equals(printer.name()) ? JobOptions.NONE : config.defaultsOf(printer.name());
        return defaults.then(sentTo.options());
    }

    /** Each goes over the one before: the printer's own preset, the job's preset, the content's own options, the request. */
    private static JobOptions optionsOf(JobSpec spec, JobSources sources, PrinterProfile printer) throws IOException {
        JobOptions presets = presetsOf(spec.destination(), printer, sources.config());
        if (sources.films().isEmpty()) {
            return presets.then(ticketOf(spec, sources, printer)).then(spec.options());
        }
        JobOptions asked =
                spec.options().checked().only(option -> !option.scope().isLayout());

        List<KeywordLine> unusable =
                spec.options().only(option -> option.scope().isLayout()).lines();
        if (!unusable.isEmpty() && !cameByDicomPrint(spec, sources)) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    unusable.get(0).prefix() + TextFile.quote(unusable.get(0).keyword())
                            + " cannot apply to a Stored Print, which is laid out already");
        }
        return presets.only(option -> !option.scope().isLayout())
                .then(sources.ownOptions())
                .then(asked);
    }

    private static void refuseOrderOptions(JobOptions given) throws BadInputException {
        List<KeywordLine> lines = given.only(Option.Scope.ORDER).lines();
        if (!lines.isEmpty()) {
            throw new BadInputException(
                    ProblemCode.BAD_OPTION,
                    lines.get(0).prefix() + lines.get(0).keyword()
                            + " is for an order, and this job has brought its own images");
        }
    }

    /** With the printer's {@code Archive} key, unless the options say where to archive. */
    public static JobOptions withArchiveOf(PrinterProfile printer, JobOptions options) {
        return printer.archive()
                .map(pacs -> JobOptions.of(Map.of(OptionTable.ARCHIVE.keyword(), pacs), printer.name()))
                .filter(key -> key.get(OptionTable.ARCHIVE).isPresent())
                .map(key -> key.then(options))
                .orElse(options);
    }

    /** A PACS that the job names must exist. A mistake in the printer's key only makes the films wait to be archived. */
    private static JobOptions withArchive(JobOptions options, PrinterProfile printer, PrintersConfig config)
            throws BadInputException {
        Optional<String> asked = options.get(OptionTable.ARCHIVE);
        if (asked.isEmpty()) {
            return withArchiveOf(printer, options);
        }
        try {
            if (!asked.get().equals(OptionTable.NO_ARCHIVE)) {
                config.pacs(asked.get());
            }
            return options;
        } catch (BadInputException unknown) {
            throw new BadInputException(
                    unknown.problem().prefixed(options.line(OptionTable.ARCHIVE).prefix() + "archive: "));
        }
    }

    private static JobOptions ticketOf(JobSpec spec, JobSources sources, PrinterProfile printer) throws IOException {
        JobOptions ticket = sources.ownOptions();
        if (!SheetLimit.isRaised(ticket.checked(), spec.destination(), printer, sources.config())) {
            return ticket;
        }
        sources.warnings().add(sources.name(), SheetLimit.IGNORED);
        return ticket.only(option -> !option.equals(OptionTable.MAX_FILMS));
    }

    private static List<FilmPlan.Sheet> layOut(JobSources sources, JobOptions options, PrinterProfile printer)
            throws IOException {
        ResolvedOptions resolved = sources.resolve(options, printer);
        return SheetPlanner.plan(sources, resolved).stream()
                .map(sheet -> sheet.asPlanned(resolved.filmSize()))
                .toList();
    }

    private static FilmPlan planOf(
            JobSources sources,
            JobOptions options,
            PrinterProfile printer,
            PrintJob laidOut,
            List<FilmPlan.Sheet> composed)
            throws IOException {
        List<FilmPlan.Sheet> sheets = Stream.concat(laidOut.films().stream().map(FilmPlan.Sheet::of), composed.stream())
                .toList();
        if (sheets.isEmpty()) {
            throw sources.nothingToPrint();
        }
        // MaxFilms is set low to catch whole studies. Films that came laid out were counted by their sender.
        int usual = composed.isEmpty() && printer.maxFilms() > 0
                ? Math.max(printer.maxFilms(), PrinterProfile.DEFAULT_MAX_FILMS)
                : printer.maxFilms();
        int maxSheets = options.get(OptionTable.MAX_FILMS).orElse(usual);
        return new FilmPlan(
                printer.name(), options, laidOut.session().get(Tag.MEDIUM_TYPE).orElse(""), maxSheets, sheets);
    }

    private static void warnOfUnusedOptions(JobSpec spec, JobSources sources) throws IOException {
        JobOptions unused = sources.ownOptions()
                .then(spec.options())
                .only(option -> option.scope().isLayout()
                        && !option.equals(OptionTable.FILES)
                        && !option.equals(OptionTable.MAX_FILMS));
        if (!unused.lines().isEmpty()) {
            sources.warnings()
                    .add(
                            sources.name(),
                            "a Stored Print is printed as it is, so only the film session's options apply");
        }
    }

    private static boolean cameByDicomPrint(JobSpec spec, JobSources sources) {
        return sources.films().isPresent() && !spec.sender().isEmpty();
    }
}
