package io.filmgate.cli;

import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.gateway.HomeContext;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.io.PrintStream;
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
                  reprint ID   print a done job again, as a new job
                  cancel ID    end a queued or held job as failed
                  printed ID   say that a held job's film did come out (also: mark-printed)
                  delete ID    remove a failed job and its input for good
                  pause PRINTER, resume PRINTER""");
        homeOptions();
        flag("json", "write JSON");
        option("state", "STATE", "list only queued, done, failed or held jobs; may be repeated");
        option("printer", "NAME", "list only this printer's jobs");
        option("search", "TEXT", "list only jobs with this in their ID, source or reason");
        option("limit", "N", "list at most N (default 100; 0 for all)");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        String action = line.getArgList().isEmpty() ? "list" : line.getArgList().get(0);
        List<String> words = action.equals("list") ? words(line, 0, 1) : words(line, 2, 2);
        Logging.quiet();
        try (HomeContext context = HomeContext.open(home(line))) {
            JobAdminService operator = context.admin("shell " + System.getProperty("user.name"));
            switch (action) {
                case "list" ->
                    list(new JobQueryService(context.store()).list(query(line)), line.hasOption("json"), terminal);
                case "pause", "resume" -> operator.pause(words.get(1), action.equals("pause"));
                default -> show(act(action, words.get(1), context, operator), line.hasOption("json"), terminal.out());
            }
        }
        return 0;
    }

    private static Receipt act(String action, String id, HomeContext context, JobAdminService operator)
            throws IOException, ParseException {
        return switch (action) {
            case "show" -> new JobQueryService(context.store()).show(id);
            case "retry" -> operator.retry(id);
            case "reprint" -> operator.reprint(id);
            case "cancel" -> operator.cancel(id);
            case "delete" -> operator.delete(id);
            case "printed", "mark-printed" -> operator.markPrinted(id);
            default -> throw new ParseException("unknown action: " + action);
        };
    }

    private static JobQueryService.Query query(CommandLine line) throws ParseException {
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
                "",
                most == 0 ? Integer.MAX_VALUE : most);
    }

    private static void list(JobQueryService.Page page, boolean json, Terminal terminal) {
        if (json) {
            terminal.out().print(Json.text(page.jobs()));
        } else {
            String row = "%-27s  %-6s  %-12s  %-5s  %-16s  %s%n";
            terminal.out().printf(row, "ID", "STATE", "PRINTER", "FILMS", "CODE", "SOURCE");
            for (Receipt job : page.jobs()) {
                terminal.out()
                        .printf(
                                row,
                                job.id(),
                                job.state(),
                                plain(job.printer()),
                                job.filmsAccepted() + "/" + job.films(),
                                job.code(),
                                plain(job.source()));
            }
        }
        if (!page.next().isEmpty()) {
            terminal.err().println("there are older jobs; raise --limit to see them");
        }
    }

    private static void show(Receipt job, boolean json, PrintStream out) {
        if (json) {
            out.print(Json.text(job));
            return;
        }
        field(out, "job", job.id());
        field(out, "state", job.state() + (job.code().isEmpty() ? "" : " (" + job.code() + ")"));
        field(out, "reason", job.reason());
        field(out, "printer", job.printer());
        field(out, "source", job.source());
        field(out, "films", job.filmsAccepted() + " of " + job.films() + " accepted; attempts: " + job.attempts());
        field(out, "calibration", job.calibration());
        field(out, "received", job.receivedAt());
        field(out, "finished", job.finishedAt());
        job.warnings().forEach(warning -> field(out, "warning", warning));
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
