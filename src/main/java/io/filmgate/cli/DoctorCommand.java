package io.filmgate.cli;

import io.filmgate.cli.doctor.Diagnostic;
import io.filmgate.cli.doctor.Doctor;
import io.filmgate.support.Json;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate doctor}. It writes nothing and takes no lock, so it is safe beside a running gateway. */
public final class DoctorCommand extends Subcommand {
    record Report(int format, long faults, long warnings, List<Diagnostic> findings) {}

    public DoctorCommand() {
        super(
                "doctor [options]",
                "Check a home's configuration, routes, folders and printers, changing nothing. Exits with 1 on a fault.\n"
                        + "Run it as the user that runs the gateway.");
        flag("json", "print JSON");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws ParseException {
        words(line, 0, 0);
        Logging.quiet();
        List<Diagnostic> findings = Doctor.examine(homeFolder(line), overrides(line));
        Report report = new Report(1, count(findings, Diagnostic.FAULT), count(findings, Diagnostic.WARNING), findings);
        if (line.hasOption("json")) {
            terminal.out().print(Json.text(report));
        } else {
            for (Diagnostic finding : findings) {
                String level = finding.level().equals(Diagnostic.FAULT) ? "FAULT" : finding.level();
                String text = finding.text().replace("\n", "\n" + " ".repeat(24));
                terminal.out().printf(Locale.ROOT, "%-7s  %-13s  %s%n", level, finding.topic(), text);
            }
            terminal.out().println("faults: " + report.faults() + ", warnings: " + report.warnings());
        }
        return report.faults() == 0 ? 0 : 1;
    }

    private static long count(List<Diagnostic> findings, String level) {
        return findings.stream()
                .filter(finding -> finding.level().equals(level))
                .count();
    }
}
