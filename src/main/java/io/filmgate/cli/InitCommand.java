package io.filmgate.cli;

import io.filmgate.cli.doctor.HomeFolders;
import io.filmgate.config.BundledResources;
import io.filmgate.config.Home;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.ParseException;

/** {@code filmgate init}. */
final class InitCommand extends Subcommand {
    InitCommand() {
        super(
                "init DIR",
                "Set up a home folder with the shipped configuration and a file for your rules, for this user and\n"
                        + "group only. It adds what is missing and changes nothing that is there.");
    }

    @Override
    protected int run(CommandLine line, Terminal terminal) throws IOException, ParseException {
        Path root = Path.of(words(line, 1, 1).get(0)).toAbsolutePath().normalize();
        if (Files.notExists(root) || FileOperations.list(root).isEmpty()) {
            FileOperations.REAL.makePrivate(root);
        }
        List<Path> made = new ArrayList<>();
        makeFolder(root.resolve("etc"), made);
        makeFolder(root.resolve("routes"), made);
        // A copy of any other route file would replace the shipped one, and so miss every later release's changes.
        for (String shipped : List.of("etc", "routes/rules.yaml", "routes/examples")) {
            for (Path file : BundledResources.copy(shipped, root.resolve(shipped))) {
                keepPrivate(file);
                made.add(file);
            }
        }
        for (Path folder : HomeFolders.of(Home.read(root, List.of()))) {
            // One outside the home may be a share that is not mounted yet.
            if (folder.startsWith(root)) {
                makeFolder(folder, made);
            }
        }
        made.forEach(path -> terminal.out().println("made " + root.relativize(path)));
        terminal.out()
                .println(root + (made.isEmpty() ? " was complete already" : " is ready") + ". Next:\n"
                        + "  filmgate printers add NAME --host H --port P --ae AE --home \"" + root + "\"\n"
                        + "  filmgate doctor --home \"" + root + "\"\n"
                        + "  filmgate run --home \"" + root + "\"");
        return 0;
    }

    private static void makeFolder(Path folder, List<Path> made) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = folder.getParent();
            if (parent != null) {
                makeFolder(parent, made);
            }
            FileOperations.REAL.makePrivate(folder);
            made.add(folder);
        }
    }

    /** Settings and routes may come to hold passwords. */
    private static void keepPrivate(Path file) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (posix != null) {
            posix.setPermissions(PosixFilePermissions.fromString("rw-r-----"));
        }
    }
}
