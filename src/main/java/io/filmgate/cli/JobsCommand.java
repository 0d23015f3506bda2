package io.filmgate.cli;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.admin.DayRange;
import io.filmgate.admin.JobAdminService;
import io.filmgate.admin.JobQueryService;
import io.filmgate.gateway.HomeContext;
import io.filmgate.queue.JobId;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.Actor;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate jobs}. */
final class JobsCommand extends Subcommand {
    JobsCommand() {
        super("jobs [list | ACTION ID] [options]", """
                List jobs, newest first, or act on one. It is safe beside a running gateway.

                  show ID      the job's receipt, or how it stands in the queue
                  retry ID     send a failed or held job on from its first unprinted film
                  approve ID   print a job that was held with nothing sent
                  release ID   print a job that awaits release
                  move ID PRINTER     send its unprinted films to another printer
                  move FROM PRINTER   the same for every job queued for the printer FROM
                  reprint ID   print a done job again, as a new job
                  cancel ID    end a job that is queued, held or awaiting release as failed
                  printed ID   say that a held job's films in doubt did come out (also: mark-printed)
                  delete ID    remove a failed job and its input for good
                  pause PRINTER       stop its queue
                  resume PRINTER      start it again, and put it back into its pools""");
        homeOptions();
        flag("json", "write JSON");
        option("state", "STATE", "list only jobs in this state; may be repeated. One of " + JobState.choices());
        option("printer", "NAME", "list only this printer's jobs; for retry, release and reprint, the printer to use");
        option("search", "WORDS", "list only jobs with all of these in their patient, accession, file name or reason");
        option("from", "DATE", "list only jobs received on or after this day, such as 2026-12-25");
        option("to", "DATE", "list only jobs received on or before this day");
        option("if-state", "STATE", "act on the job only if it is still in this state");
        flag("trace", "for retry: keep a DIMSE trace with the job");
        flag("resend", "for move: also send a film that may exist already");
        option(
                "films",
                "NUMBERS",
                "such as 1,3-5. For reprint: only these. For printed: only these came out, and the others in doubt are sent again");
        option("limit", "N", "list at most N (default 100; 0 for all)");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        String action = line.getArgList().isEmpty() ? "list" : line.getArgList().get(0);
        int count = action.equals("move") ? 3 : 2;
        List<String> words = action.equals("list") ? words(line, 0, 1) : words(line, count, count);
        boolean movesQueue = action.equals("move") && !JobId.isValid(words.get(1));
        refuseIdleOptions(movesQueue ? "move FROM PRINTER" : action, line);
        Logging.quiet();
        try (HomeContext context = HomeContext.open(home(line))) {
            JobAdminService admin = context.admin(Actor.shell()).ifUnchanged(seen(line));
            JobsOutput output = new JobsOutput(terminal, line.hasOption("json"));
            if (movesQueue) {
                JobAdminService.QueueMove result =
                        admin.moveQueue(words.get(1), words.get(2), line.hasOption("resend"));
                output.show(result);
                return result.refusals().isEmpty() ? 0 : 1;
            }
            if (!value(line, "search", "").isBlank()) {
                context.audit().record(AuditEvent.of(Actor.shell(), "search", "jobs"));
            }
            switch (action) {
                case "list" -> output.list(context.jobs().list(query(line)));
                case "pause", "resume" -> admin.pause(words.get(1), action.equals("pause"));
                default -> output.show(act(words, line, context.jobs(), admin), context.store());
            }
        }
        return 0;
    }

    /** An option that is accepted must take effect. */
    private static void refuseIdleOptions(String action, CommandLine line) throws ParseException {
        List<String> usable = switch (action) {
            case "list" -> List.of("state", "printer", "search", "from", "to", "limit");
            case "retry" -> List.of("printer", "trace", "if-state");
            case "release" -> List.of("printer", "if-state");
            case "move" -> List.of("resend", "if-state");
            case "move FROM PRINTER" -> List.of("resend");
            case "printed", "mark-printed" -> List.of("films", "if-state");
            case "reprint" -> List.of("printer", "films", "if-state");
            case "approve", "cancel", "delete" -> List.of("if-state");
            default -> List.of();
        };
        for (String option :
                List.of("state", "printer", "search", "from", "to", "limit", "trace", "resend", "films", "if-state")) {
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
            case "release" -> operator.release(id, value(line, "printer", ""));
            case "move" -> operator.move(id, words.get(2), line.hasOption("resend"));
            case "reprint" -> operator.reprint(id, value(line, "printer", ""), films(line));
            case "cancel" -> operator.cancel(id);
            case "delete" -> operator.delete(id);
            case "printed", "mark-printed" -> operator.markPrinted(id, films(line));
            default -> throw new ParseException("unknown action: " + action);
        };
    }

    /** An empty value, as from a script's unset variable, must not stand for all films. */
    private static String films(CommandLine line) throws ParseException {
        String films = String.join(",", values(line, "films"));
        if (line.hasOption("films") && films.isBlank()) {
            throw new ParseException(
                    "--films takes the numbers of the films that came out; if none did, retry the job");
        }
        return films;
    }

    private static JobAdminService.Seen seen(CommandLine line) throws ParseException {
        return new JobAdminService.Seen(
                line.hasOption("if-state")
                        ? state("if-state", line.getOptionValue("if-state")).word()
                        : "",
                "");
    }

    private static JobState state(String option, String word) throws ParseException {
        return JobState.of(word)
                .orElseThrow(() -> new ParseException("--" + option + " takes one of " + JobState.choices()));
    }

    private static JobQueryService.Query query(CommandLine line) throws ParseException, BadInputException {
        Set<JobState> states = EnumSet.noneOf(JobState.class);
        for (String word : values(line, "state")) {
            states.add(state("state", word));
        }
        return new JobQueryService.Query(
                states,
                value(line, "printer", ""),
                value(line, "search", ""),
                DayRange.parse(value(line, "from", ""), value(line, "to", "")),
                "",
                limit(line, 100));
    }
}
