package io.filmgate.cli;

import io.filmgate.cli.dcmtk.curves.Dcmdspfn;
import io.filmgate.cli.dcmtk.curves.Dcod2lum;
import io.filmgate.cli.dcmtk.curves.Dconvlum;
import io.filmgate.cli.dcmtk.prscu.Dcmprscu;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code filmgate}: picks the command, and loads no other. */
public final class Main implements Command {
    private static final String HELP = """
            usage: filmgate COMMAND [options]      (each command has --help)

              demo             print the samples on the virtual printer and export the sample curves
              init             set up a home folder
              doctor           check a home's configuration, folders and printers
              run              watch the hot folders and print
              backup, restore  archive a running home; make a new home from the archive
              console          print a link that signs a browser in, once
              users, tokens    list, add, change or remove those who may sign in
              print            print images, PDFs, folders or ZIPs
              jobs             list, search, retry, approve, move, reprint, cancel, settle or delete jobs
              rules            try the rules on a file, and print nothing
              identify         list the jobs that have no patient, or give one its patient
              inputs           list what has arrived and is no job yet
              usage            count the sheets that were printed
              audit            say who printed or saw what, or check the audit log
              printers         check each printer's configuration, link and status; add a printer
              virtual-printer  play a DICOM printer that writes PNG files
              curves           export the kept curves again
              wedge            print a step wedge, to calibrate a printer or verify it
              pattern          print a test film: quality pattern, uniform field or true-size grid
              calibration      list, confirm or roll back a printer's calibrations
              report           write the report for a file of readings
              dcmprscu, dcmdspfn, dconvlum, dcod2lum
                               stand-ins for DCMTK's tools
            """;

    public static void main(String[] arguments) {
        System.exit(new Main().run(List.of(arguments), Terminal.system()));
    }

    @Override
    public int run(List<String> arguments, Terminal terminal) {
        String name = arguments.isEmpty() ? "help" : arguments.get(0);
        if (List.of("help", "-h", "--help").contains(name)) {
            terminal.out().print(HELP);
            return 0;
        }
        if (name.equals("--version") || name.equals("version")) {
            String version = Main.class.getPackage().getImplementationVersion();
            terminal.out().println("filmgate " + (version == null ? "(not packaged)" : version));
            return 0;
        }
        Command command = named(name);
        if (command == null) {
            terminal.err().print("filmgate: unknown command: " + name + "\n\n" + HELP);
            return 2;
        }
        return command.run(arguments.subList(1, arguments.size()), terminal);
    }

    private static @Nullable Command named(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "demo" -> new DemoCommand();
            case "jobs" -> new JobsCommand();
            case "console" -> new ConsoleCommand();
            case "users" -> AccountsCommand.users();
            case "tokens" -> AccountsCommand.tokens();
            case "rules" -> new RulesCommand();
            case "identify" -> new IdentifyCommand();
            case "inputs" -> new InputsCommand();
            case "usage" -> new UsageCommand();
            case "audit" -> new AuditCommand();
            case "virtual-printer" -> new VirtualPrinterCommand();
            case "printers" -> PrintersCommand.orSubcommand();
            case "curves" -> new CurvesCommand();
            case "calibration" -> new CalibrationCommand();
            case "report" -> new ReportCommand();
            case "pattern" -> new PatternCommand();
            case "wedge" -> new WedgeCommand();
            case "print" -> new PrintCommand();
            case "init" -> new InitCommand();
            case "backup" -> new BackupCommand();
            case "restore" -> new RestoreCommand();
            case "doctor" -> new DoctorCommand();
            case "dcmprscu" -> new Dcmprscu();
            case "dcmdspfn" -> new Dcmdspfn();
            case "dconvlum" -> new Dconvlum();
            case "dcod2lum" -> new Dcod2lum();
            default -> null;
        };
    }
}
