package io.filmgate.cli;

import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.gateway.HomeContext;
import io.filmgate.queue.JobDetails;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate jobs}. */
public final class JobsCommand extends Subcommand {
    public JobsCommand() {
        super("jobs [list | ACTION ID] [options]", """
                List jobs, newest first, or act on one. It is safe beside a running gateway.

                  show ID      the job's receipt, or how it stands in the queue
                  retry ID     send a failed or held job on from its first unprinted film
                  approve ID   print a job that was held with nothing sent
                  move ID PRINTER     send its unprinted films to another printer
                  move FROM PRINTER   the same for every job queued for the printer FROM
                  reprint ID   print a done job again, as a new job
                  cancel ID    end a queued or held job as failed
                  printed ID   say that a held job's film did come out (also: mark-printed)
                  delete ID    remove a failed job and its input for good
                  pause PRINTER, resume PRINTER""");
        homeOptions();
        flag("json", "write JSON");
        option("state", "STATE", "list only queued, done, failed or held jobs; may be repeated");
        option("printer", "NAME", "list only this printer's jobs; for retry, the printer to move to");
        option("search", "WORDS", "list only jobs with all of these in their patient, accession, file name or reason");
        option("from", "DATE", "list only jobs received on or after this day, such as 2026-12-25");
        option("to", "DATE", "list only jobs received on or before this day");
        flag("trace", "for retry: keep a DIMSE trace with the job");
        option("limit", "N", "list at most N (default 100; 0 for all)");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        String action = line.getArgList().isEmpty() ? "list" : line.getArgList().get(0);
        int count = action.equals("move") ? 3 : 2;
        List<String> words = action.equals("list") ? words(line, 0, 1) : words(line, count, count);
        refuseIdleOptions(action, line);
        Logging.quiet();
        try (HomeContext context = HomeContext.open(home(line))) {
            JobAdminService admin = context.admin("shell " + System.getProperty("user.name"));
            if (action.equals("move") && !JobId.isValid(words.get(1))) {
                return show(admin.moveQueue(words.get(1), words.get(2)), line.hasOption("json"), terminal);
            }
            switch (action) {
                case "list" -> list(context.jobs().list(query(line)), line.hasOption("json"), terminal);
                case "pause", "resume" -> admin.pause(words.get(1), action.equals("pause"));
                default ->
                    show(
                            act(words, line, context.jobs(), admin),
                            context.store(),
                            line.hasOption("json"),
                            terminal.out());
            }
        }
        return 0;
    }

    /** An option that is accepted must take effect. */
    private static void refuseIdleOptions(String action, CommandLine line) throws ParseException {
        List<String> usable = switch (action) {
            case "list" -> List.of("state", "printer", "search", "from", "to", "limit");
            case "retry" -> List.of("printer", "trace");
            default -> List.of();
        };
        for (String option : List.of("state", "printer", "search", "from", "to", "limit", "trace")) {
            if (line.hasOption(option) && !usable.contains(option)) {
                throw new ParseException("--" + option + " does not apply to " + action);
            }
        }
    }

    private static Receipt act(List<String> words, CommandLine line, JobQueryService jobs, JobAdminService operator)
            throws IOException, ParseException {
        String action = words.get(0);
        String id = words.get(1);
        return switch (action) {
            case "show" -> jobs.show(id);
            case "retry" -> operator.retry(id, value(line, "printer", ""), line.hasOption("trace"));
            case "approve" -> operator.approve(id);
            case "move" -> operator.move(id, words.get(2));
            case "reprint" -> operator.reprint(id);
            case "cancel" -> operator.cancel(id);
            case "delete" -> operator.delete(id);
            case "printed", "mark-printed" -> operator.markPrinted(id);
            default -> throw new ParseException("unknown action: " + action);
        };
    }

    private static JobQueryService.Query query(CommandLine line) throws ParseException, BadInputException {
        Set<JobState> states = EnumSet.noneOf(JobState.class);
        for (String word : line.hasOption("state") ? line.getOptionValues("state") : new String[0]) {
            states.add(JobState.of(word)
                    .orElseThrow(() -> new ParseException("--state takes queued, done, failed or held")));
        }
        String limit = value(line, "limit", "100");
        if (!limit.matches("\\d{1,9}")) {
            throw new ParseException("--limit takes a whole number");
        }
        int most = Integer.parseInt(limit);
        return new JobQueryService.Query(
                states,
                value(line, "printer", ""),
                value(line, "search", ""),
                DayRange.parse(value(line, "from", ""), value(line, "to", "")),
                "",
                most == 0 ? Integer.MAX_VALUE : most);
    }

    private static void list(JobQueryService.Page page, boolean json, Terminal terminal) {
        if (json) {
            terminal.out().print(Json.text(page.jobs()));
        } else {
            String row = "%-27s  %-6s  %-12s  %-5s  %-18s  %-30s  %s%n";
            terminal.out().printf(row, "ID", "STATE", "PRINTER", "FILMS", "CODE", "PATIENT", "SOURCE");
            for (Receipt job : page.jobs()) {
                terminal.out()
                        .printf(
                                row,
                                job.id(),
                                job.state(),
                                plain(job.printer()),
                                job.filmsAccepted() + "/" + job.films(),
                                job.code(),
                                plain(patient(job)),
                                plain(job.source()));
            }
        }
        if (!page.next().isEmpty()) {
            terminal.err().println("there are older jobs; raise --limit to see them");
        }
    }

    private static int show(JobAdminService.QueueMove result, boolean json, Terminal terminal) {
        terminal.out()
                .print(
                        json
                                ? Json.text(result)
                                : "moved " + result.moved() + (result.moved() == 1 ? " job\n" : " jobs\n"));
        result.refusals().forEach(refusal -> terminal.err().println(plain(refusal)));
        return result.refusals().isEmpty() ? 0 : 1;
    }

    private static void show(Receipt job, JobStore store, boolean json, PrintStream out) throws IOException {
        if (json) {
            out.print(Json.text(job));
            return;
        }
        field(out, "job", job.id());
        field(out, "state", job.state() + (job.code().isEmpty() ? "" : " (" + job.code() + ")"));
        field(out, "reason", job.reason());
        field(out, "printer", job.printer());
        JobDetails details = job.details();
        field(out, "preset", details.preset());
        field(out, "patient", patient(job));
        field(out, "accession", details.accession());
        field(out, "modality", details.modality());
        field(out, "sender", details.sender());
        field(out, "source", job.source());
        field(out, "films", job.filmsAccepted() + " of " + job.films() + " accepted; attempts: " + job.attempts());
        field(
                out,
                "sheets",
                details.sheets() + " of " + job.films() * details.copies() + " "
                        + (details.filmSize() + " " + details.medium()).strip());
        field(
                out,
                "trace",
                store.find(job.id())
                        .map(JobFolder::traceFile)
                        .filter(Files::exists)
                        .map(Path::toString)
                        .orElse(""));
        field(out, "calibration", job.calibration());
        field(out, "received", job.receivedAt());
        field(out, "finished", job.finishedAt());
        job.warnings().forEach(warning -> field(out, "warning", warning));
    }

    private static String patient(Receipt job) {
        String id = job.details().patientId();
        return (job.details()
                                .patientName()
                                .replaceFirst("\\^", ", ")
                                .replace('^', ' ')
                                .strip()
                        + (id.isEmpty() ? "" : " (" + id + ")"))
                .strip();
    }

    private static void field(PrintStream out, String name, String value) {
        if (!value.isEmpty()) {
            out.printf("%-12s %s%n", name, plain(value));
        }
    }

    /** A dropped name must not steer the terminal. */
    private static String plain(String text) {
        return SafeText.mask(text, '?');
    }
}
