package io.filmgate.cli;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobQueryService.Codes;
import io.filmgate.admin.JobQueryService.Query;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.film.tone.PrintRequestFactory;
import io.filmgate.gateway.HomeContext;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.orders.OrderFetcher;
import io.filmgate.queue.HomeLocks;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Queues a command's films and sees them printed: by the gateway if one runs, and otherwise by this process. */
final class ForegroundPrint {
    /** The exit status for a job that is safe in the queue but could not be printed yet. */
    static final int STILL_QUEUED = 3;

    private final HomeContext context;
    private final String id;
    private final Terminal terminal;
    private final ProgressLine progress;

    /** The last that was said of how an order stands. */
    private String told;

    private ForegroundPrint(HomeContext context, Receipt queued, Terminal terminal) {
        this.context = context;
        this.id = queued.id();
        this.told = queued.cause();
        this.terminal = terminal;
        this.progress = new ProgressLine(terminal, "printed film", 2);
    }

    /** Puts one job into the queue. */
    interface Submission {
        Receipt to(JobSubmitter submitter) throws IOException;
    }

    /** For films that are drawn for one printer. */
    static int print(
            Home home, PrinterProfile printer, String source, JobSubmitter.Drawing composition, Terminal terminal)
            throws IOException, InterruptedException {
        return print(home, submitter -> submitter.submit(printer, source, composition), terminal);
    }

    /** Gives the exit status: 0 if printed or kept for release, 1 if failed or held, or {@link #STILL_QUEUED}. */
    static int print(Home home, Submission submission, Terminal terminal) throws IOException, InterruptedException {
        Logging.quiet();
        try (HomeContext context = HomeContext.open(home)) {
            Receipt receipt = submission.to(context.submitter());
            PrinterProfile printer = home.config().printer(receipt.printer());
            ForegroundPrint job = new ForegroundPrint(context, receipt, terminal);
            if (!receipt.is(JobState.QUEUED)) {
                return job.report(receipt, printer);
            }
            terminal.out().println("queued job " + receipt.id() + " for " + printer.name());
            try (ProgressLine unused = job.progress) {
                receipt = job.follow(printer);
            }
            return job.report(receipt, printer);
        }
    }

    private Receipt follow(PrinterProfile printer) throws IOException, InterruptedException {
        for (int polls = 1; ; polls++) {
            Optional<HomeLocks.Lease> printers = context.store().locks().tryPrinters();
            if (printers.isPresent()) {
                try (HomeLocks.Lease unused = printers.get()) {
                    return printHere();
                }
            }
            Receipt receipt = poll();
            if (receipt.films() == 0 && receipt.is(JobState.QUEUED)
                    ? isStalledOrder()
                    : !receipt.is(JobState.QUEUED)
                            || context.pauses().isPaused(printer.name())
                            || polls % 20 == 0 && isStalled(printer)) {
                return receipt;
            }
            Thread.sleep(100);
        }
    }

    private Receipt printHere() throws IOException, InterruptedException {
        PrintRequestFactory requests = new PrintRequestFactory(new CalibrationService(context.home())::apply);
        try (Dispatcher lanes = context.newDispatcher(
                        (request, attempt) -> attempt.print(requests.addEveryStep(request)), id::equals);
                OrderFetcher orders = context.newOrderFetcher(lanes, Optional.empty())) {
            lanes.start();
            orders.start();
            // An order has its films a moment before its lane has it, so rest must be seen more than once.
            for (int resting = 0; resting < 3; Thread.sleep(20)) {
                Receipt receipt = poll();
                if (!receipt.is(JobState.QUEUED)) {
                    break;
                }
                resting = (receipt.films() == 0
                                ? isStalledOrder()
                                : lanes.jobsWaitingForStudy().isEmpty() && lanes.isResting())
                        ? resting + 1
                        : 0;
            }
        }
        return poll();
    }

    /** Whether the gateway is waiting out an outage, with this job or one ahead of it. */
    private boolean isStalled(PrinterProfile printer) throws IOException {
        Codes waiting = new Codes(List.of(ProblemCode.WAITING.word()), List.of());
        Query query = new Query(Set.of(JobState.QUEUED), printer.name(), waiting, "", DayRange.ALL, "", 1000);
        return context.jobs().list(query).jobs().stream().anyMatch(job -> job.films() > 0);
    }

    private boolean isStalledOrder() throws IOException {
        return context.jobs().folder(id).isStalled();
    }

    private Receipt poll() throws IOException {
        Receipt receipt = context.jobs().show(id);
        if (receipt.is(JobState.QUEUED)
                && receipt.films() == 0
                && !List.of("", told).contains(receipt.cause())
                && !isStalledOrder()) {
            told = receipt.cause();
            terminal.out().println(told);
        }
        progress.show(receipt.filmsAccepted(), receipt.films());
        return receipt;
    }

    private int report(Receipt receipt, PrinterProfile printer) {
        receipt.warnings().forEach(warning -> terminal.err().println("warning: " + warning));
        if (receipt.is(JobState.DONE)) {
            String where = printer.has(PrinterProfile.Flag.VIRTUAL)
                    ? "; see " + context.home().films()
                    : "";
            terminal.out().println("printed " + receipt.films() + (receipt.films() == 1 ? " film" : " films") + where);
            return 0;
        }
        if (receipt.is(JobState.AWAITING_RELEASE)) {
            terminal.out().println("job " + id + " awaits release. To print it: filmgate jobs release " + id);
            return 0;
        }
        if (receipt.is(JobState.QUEUED)) {
            terminal.err()
                    .println("not printed yet: "
                            + (receipt.reason().isEmpty() ? "the printer is paused or away" : receipt.reason())
                            + "\nJob " + id
                            + " stays queued, and a running gateway prints it when it can. Do not send it again.");
            return STILL_QUEUED;
        }
        terminal.err().println("job " + id + " " + receipt.state() + ": " + receipt.reason());
        if (receipt.awaitsApproval()) {
            terminal.err().println("To print it: filmgate jobs approve " + id);
        }
        return 1;
    }
}
