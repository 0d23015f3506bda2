package io.filmgate.cli;

import io.filmgate.admin.backup.Restore;
import io.filmgate.support.Actor;
import io.filmgate.support.FileOperations;
import io.filmgate.text.SafeText;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate restore}. */
final class RestoreCommand extends Subcommand {
    RestoreCommand() {
        super(
                "restore FILE --home NEW",
                "Checks a backup, and makes a new home from it. Whatever was waiting to print is held, since it may\n"
                        + "have printed after the backup was made.");
        option("home", "DIR", "a new or empty folder (default: $FILMGATE_HOME)");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        Path root = homeFolder(line).toAbsolutePath().normalize();
        Restore.Result result =
                Restore.run(Path.of(words(line, 1, 1).get(0)), root, Actor.shell(), FileOperations.REAL);
        result.manifest().notes().forEach(note -> terminal.err().println("warning: " + SafeText.mask(note, '?')));
        PrintStream out = terminal.out();
        out.println("restored " + root + " as it was at " + result.manifest().madeAt() + " (jobs: "
                + result.manifest().jobs() + ")");
        if (result.heldJobs() + result.studies() + result.inputs() > 0) {
            out.println("These were waiting, and may have printed since. None prints until you say so:");
        }
        if (result.heldJobs() > 0) {
            out.println("  jobs, now held as restored: " + result.heldJobs() + " (see filmgate jobs --state held)");
        }
        if (result.studies() > 0) {
            out.println("  studies, to be held likewise when the gateway runs: " + result.studies());
        }
        if (result.inputs() > 0) {
            out.println("  inputs of hot folders, now in " + root.resolve(result.setAside()) + ": " + result.inputs());
        }
        out.println("Next: filmgate doctor --home \"" + root + "\"");
        return 0;
    }
}
