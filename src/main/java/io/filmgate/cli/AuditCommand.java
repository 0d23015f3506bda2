package io.filmgate.cli;

import io.filmgate.access.audit.AuditLine;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.access.audit.AuditSearch;
import io.filmgate.access.audit.AuditVerifier;
import io.filmgate.admin.DayRange;
import io.filmgate.config.Home;
import io.filmgate.support.Actor;
import io.filmgate.support.Json;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate audit}. */
final class AuditCommand extends Subcommand {
    private static final List<String> SEARCH_OPTIONS =
            List.of("patient", "user", "action", "job", "from", "to", "limit");
    private static final String ROW = "%-26s  %-16s  %-20s  %-15s  %-7s  %-27s  %s%n";
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss xxx").withZone(ZoneId.systemDefault());

    AuditCommand() {
        super("audit [options]", "Say who did what, oldest first, or check that the audit log is as it was written.");
        option("patient", "ID", "only what concerns this patient's jobs");
        option("user", "NAME", "only what this user, token, AE title or folder did");
        option("action", "WORD", "only this action, such as print, view or sign-in");
        option("job", "ID", "only what concerns this job");
        option("from", "DATE", "the first day or month, such as 2026-12-01 or 2026-12");
        option("to", "DATE", "the last day or month");
        option("limit", "N", "the newest N lines (default: 1000; 0 for all)");
        flag("verify", "look for lines that were changed, added or removed; the status is 1 if there are any");
        option("after", "NUMBER", "with --verify: leave out faults up to the line with this number");
        flag("json", "write JSON");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        words(line, 0, 0);
        for (String option : SEARCH_OPTIONS) {
            if (line.hasOption(option) && line.hasOption("verify")) {
                throw new ParseException("--verify checks the whole log, and takes no --" + option);
            }
            refuseEmpty(line, option);
        }
        if (line.hasOption("after") && !line.hasOption("verify")) {
            throw new ParseException("--after goes with --verify");
        }
        return line.hasOption("verify") ? verify(line, terminal) : search(line, terminal);
    }

    private static int search(CommandLine line, Terminal terminal) throws IOException, ParseException {
        AuditSearch.Query query = new AuditSearch.Query(
                value(line, "patient", ""),
                value(line, "user", ""),
                value(line, "action", ""),
                value(line, "job", ""),
                DayRange.parse(value(line, "from", ""), value(line, "to", ""))::contains,
                Optional.empty(),
                limit(line, 1000));
        Home home = home(line);
        AuditSearch.Page page = new AuditSearch(home, new AuditLog(home)).find(query, Actor.shell());
        List<AuditLine> lines = new ArrayList<>(page.lines());
        Collections.reverse(lines);
        if (line.hasOption("json")) {
            terminal.out().print(Json.text(lines));
        } else {
            terminal.out().printf(ROW, "TIME", "USER", "FROM", "ACTION", "OUTCOME", "SUBJECT", "DETAILS");
            lines.forEach(found -> terminal.out().printf(ROW, cells(found)));
        }
        if (!page.next().isEmpty()) {
            terminal.err().println("there are older lines; raise --limit to see them");
        }
        return 0;
    }

    private static Object[] cells(AuditLine line) {
        String details = Stream.of(
                        line.printer().isEmpty() ? "" : "printer " + line.printer(), line.code(), line.detail())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
        return Stream.of(
                        TIME.format(line.time()),
                        line.user(),
                        line.actor(),
                        line.action(),
                        line.outcome(),
                        line.subject(),
                        details)
                .map(cell -> SafeText.mask(cell, '?'))
                .toArray();
    }

    private static int verify(CommandLine line, Terminal terminal) throws IOException, ParseException {
        int after = number(line, "after", 0);
        AuditVerifier.Verdict verdict = AuditVerifier.verify(home(line), after);
        if (line.hasOption("json")) {
            terminal.out().print(Json.text(verdict));
        } else if (!verdict.faults().isEmpty()) {
            verdict.faults().forEach(terminal.out()::println);
            terminal.err().println("filmgate: the audit log is not as it was written");
        } else if (verdict.lastNumber() == 0) {
            terminal.out().println("nothing to check: no line is chained yet, of " + verdict.lines());
        } else {
            terminal.out()
                    .println("intact" + (after > 0 ? " after number " + after : "") + ": " + verdict.lines()
                            + " lines, up to number " + verdict.lastNumber() + " with the mac " + verdict.lastMac());
        }
        return verdict.faults().isEmpty() ? 0 : 1;
    }
}
