package io.filmgate.intake;

import io.filmgate.config.Destination;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.film.PrintJob;
import io.filmgate.film.PrinterFit;
import io.filmgate.health.PrinterAvailability;
import io.filmgate.queue.JobAttributes;
import io.filmgate.queue.JobOrigin;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns the printer or preset that a job was sent to into the printer that gets it. */
record PrinterChooser(Home home, PrinterAvailability availability) {
    /** These say that one printer cannot take the job, where another might. */
    private static final List<ProblemCode> ABOUT_THE_PRINTER =
            List.of(ProblemCode.BAD_OPTION, ProblemCode.NO_TRUE_SIZE, ProblemCode.BAD_CONFIG);

    interface Reader {
        PrintJob read(JobOrigin addressed) throws IOException;
    }

    /** A pool gives the first printer that is available and can print the films. If none is available, the first that can. */
    AddressedJob choose(JobOrigin asked, Reader reader) throws IOException {
        Destination destination = home.config().destination(asked.printer());
        List<PrinterProfile> candidates = new ArrayList<>(destination.printers());
        boolean pool = candidates.size() > 1;
        if (pool) {
            Set<PrinterProfile> available = candidates.stream()
                    .filter(printer -> availability.isAvailable(printer.name()))
                    .collect(Collectors.toSet());
            candidates.sort(Comparator.comparing(printer -> !available.contains(printer)));
        }
        List<Problem> refusals = new ArrayList<>();
        for (PrinterProfile printer : candidates) {
            JobOrigin origin = address(asked, destination, printer);
            try {
                PrintJob job = reader.read(origin);
                Optional<String> unfit = pool ? PrinterFit.problem(job, printer) : Optional.empty();
                if (unfit.isEmpty()) {
                    return new AddressedJob(origin, job);
                }
                refusals.add(new Problem(ProblemCode.BAD_OPTION, asked.source() + ": " + unfit.get()));
            } catch (BadInputException refused) {
                if (!pool || !ABOUT_THE_PRINTER.contains(refused.code())) {
                    throw refused;
                }
                refusals.add(refused.problem());
            }
        }
        String remedy = Problem.sharedRemedy(refusals);
        throw new BadInputException(
                refusals.get(0).code(),
                refusals.stream()
                        .map(remedy.isEmpty() ? Problem::message : Problem::cause)
                        .distinct()
                        .collect(Collectors.joining(". ")),
                remedy);
    }

    /** For a job that has no films: it names the first printer, or stays as it is if the name is unknown. */
    JobOrigin first(JobOrigin asked) {
        try {
            Destination destination = home.config().destination(asked.printer());
            return asked.printer().isEmpty()
                    ? asked
                    : address(asked, destination, destination.printers().get(0));
        } catch (BadInputException unknown) {
            return asked;
        }
    }

    private static JobOrigin address(JobOrigin asked, Destination destination, PrinterProfile printer) {
        JobOrigin origin = asked.withPrinter(printer.name());
        List<String> pool =
                destination.printers().stream().map(PrinterProfile::name).toList();
        return destination.preset().isEmpty()
                ? origin
                : origin.with(JobAttributes.PRESET, destination.name())
                        .with(JobAttributes.POOL, pool.size() > 1 ? String.join("\n", pool) : "");
    }
}
