package io.filmgate.cli;

import io.filmgate.admin.backup.Backup;
import io.filmgate.admin.backup.Manifest;
import io.filmgate.config.Home;
import io.filmgate.gateway.HomeContext;
import io.filmgate.support.Actor;
import io.filmgate.support.ByteSize;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate backup}. */
final class BackupCommand extends Subcommand {
    BackupCommand() {
        super(
                "backup FILE [options]",
                "Writes the whole home to one ZIP file, also while its gateway runs. The file holds patient data and\n"
                        + "secrets, so only its owner can read it.");
        homeOptions();
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        Path file = Path.of(words(line, 1, 1).get(0));
        Home home = home(line);
        try (HomeContext context = HomeContext.open(home)) {
            Manifest manifest = Backup.write(home, context.store(), file, Actor.shell());
            manifest.notes().forEach(note -> terminal.err().println("warning: " + note));
            terminal.out()
                    .println("wrote " + file + " (" + ByteSize.inWords(Files.size(file)) + "; jobs: " + manifest.jobs()
                            + ")");
        }
        return 0;
    }
}
