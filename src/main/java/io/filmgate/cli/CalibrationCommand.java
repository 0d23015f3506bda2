package io.filmgate.cli;

import io.filmgate.access.audit.AuditEvent;
import io.filmgate.access.audit.AuditLog;
import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.calibration.CurveService;
import io.filmgate.calibration.export.CurveRegenerator;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.support.Actor;
import io.filmgate.support.Json;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate calibration}. */
public final class CalibrationCommand extends Subcommand {
    record Listing(int format, List<CalibrationStatus> calibrations) {}

    public CalibrationCommand() {
        super(
                "calibration [PRINTER] [options]",
                "Lists calibrations, or changes which one is in force. A running gateway follows at its next job.");
        flag("rollback", "go back to the calibration before the one in force");
        option("use", "ID", "put that calibration in force");
        option("confirm", "FILE", "accept readings that were refused as needing confirmation");
        flag("verify", "with --confirm: the readings are of a corrected film, and have no wedge ID");
        flag("json", "list as JSON");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        long changes =
                Stream.of("rollback", "use", "confirm").filter(line::hasOption).count();
        if (changes > 1) {
            throw new ParseException("give only one of --rollback, --use and --confirm");
        }
        if (line.hasOption("verify") && !line.hasOption("confirm")) {
            throw new ParseException("--verify goes with --confirm");
        }
        refuseEmpty(line, "use"); // No ID means a rollback.
        List<String> named = words(line, (int) changes, 1);
        Home home = home(line);
        List<PrinterProfile> printers = named.isEmpty()
                ? home.config().printers()
                : List.of(home.config().printer(named.get(0)));
        if (changes > 0) {
            change(line, home, printers.get(0), terminal);
        }
        List<CalibrationStatus> all = new ArrayList<>();
        for (PrinterProfile printer : printers) {
            List<CalibrationStatus> history = new CalibrationService(home).history(printer);
            all.addAll(history);
            Optional<String> damage = new CalibrationService(home).damage(printer);
            damage.ifPresent(problem -> terminal.err().println("filmgate: warning: " + problem));
            if (!line.hasOption("json")) {
                list(printer, history, damage.isPresent(), terminal.out());
            }
        }
        if (line.hasOption("json")) {
            terminal.out().print(Json.text(new Listing(1, all)));
        }
        return 0;
    }

    private static void change(CommandLine line, Home home, PrinterProfile printer, Terminal terminal)
            throws IOException {
        AuditLog audit = new AuditLog(home);
        if (line.hasOption("confirm")) {
            audit.attempt(
                    AuditEvent.of(Actor.shell(), "confirm-curve", CurveService.PRINTER)
                            .detail(printer.name()),
                    () -> {
                        new CurveService(home)
                                .confirm(printer, Path.of(value(line, "confirm", "")), line.hasOption("verify"));
                        return true;
                    });
        } else {
            AuditEvent event = AuditEvent.of(Actor.shell(), "use-calibration", printer.name());
            audit.attempt(
                    event,
                    () -> new CalibrationService(home).rollBack(printer, value(line, "use", "")),
                    chosen -> event.detail(chosen.id()));
        }
        for (String failure : new CurveRegenerator(home).regenerate(printer)) {
            terminal.err().println("filmgate: warning: a report is out of date: " + failure);
        }
    }

    private static void list(
            PrinterProfile printer, List<CalibrationStatus> history, boolean damaged, PrintStream out) {
        out.println(printer.name()
                + (printer.has(Flag.CALIBRATE) ? "" : " (Calibrate is off)")
                + (damaged ? ": the calibration in force is DAMAGED" : history.isEmpty() ? ": no calibration" : ""));
        for (CalibrationStatus status : history) {
            List<String> remarks = new ArrayList<>(List.of("verdict " + status.verdict()));
            if (status.inForce() && status.overdue()) {
                remarks.add("OVERDUE");
            }
            status.conditions().described().forEach((name, text) -> remarks.add(name + " " + text));
            out.printf(
                    Locale.ROOT,
                    "  %-8s  %s  %4d days old  %s%n",
                    !status.inForce() ? "" : printer.has(Flag.CALIBRATE) ? "in force" : "unused",
                    status.id(),
                    status.ageDays(),
                    String.join(", ", remarks));
        }
    }
}
