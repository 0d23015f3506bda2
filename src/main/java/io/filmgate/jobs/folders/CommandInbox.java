package io.filmgate.jobs.folders;

import io.filmgate.config.SiteConfig;
import io.filmgate.film.MissingObjectException;
import io.filmgate.film.PrintJob;
import io.filmgate.film.SpoolCommand;
import io.filmgate.film.SpoolName;
import io.filmgate.jobs.Effort;
import io.filmgate.jobs.JobReader;
import io.filmgate.jobs.Site;
import io.filmgate.jobs.folders.Finding.Look;
import io.filmgate.spool.Disk;
import io.filmgate.spool.Origin;
import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The spool folder, with DCMTK's {@code PREFIX_PRINTER_digits.job} commands. Other programs' files may lie there too. */
final class CommandInbox implements Inbox {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final SpoolName UNNAMED = new SpoolName("", "", BigInteger.ZERO);

    private final SiteConfig config;
    private final JobReader reader;

    CommandInbox(Site site) {
        this.config = site.home().config();
        this.reader = new JobReader(site);
    }

    @Override
    public boolean wants(Path entry) {
        String name = Disk.name(entry);
        return name.regionMatches(true, name.length() - 4, ".job", 0, 4) && !Files.isDirectory(entry);
    }

    @Override
    public boolean holdsCommands() {
        return true;
    }

    @Override
    public void sort(List<Sighting> inputs) {
        Map<Sighting, SpoolName> names = new HashMap<>();
        inputs.forEach(input -> names.put(input, parse(input.name())));
        // A claim left by a crash came before anything that is still unclaimed.
        inputs.sort(Comparator.comparing((Sighting input) -> !input.isClaimed())
                .thenComparing(input -> names.getOrDefault(input, UNNAMED)));
    }

    @Override
    public Origin origin(String name) {
        return Origin.of(Origin.Kind.COMMAND, parse(name).printer(), name);
    }

    @Override
    public Finding examine(Path input, String name) throws IOException {
        SpoolCommand command = SpoolCommand.read(input, name);
        if (command.storedPrint().isEmpty()) {
            return Finding.of(Look.COMPLETE_COMMAND);
        }
        requirePrinter(name);
        try {
            PrintJob job = reader.read(command, name);
            return new Finding(
                    command.lastLineEnded() ? Look.COMPLETE_COMMAND : Look.WHOLE, Effort.SLIGHT, Optional.of(job));
        } catch (MissingObjectException | IncompleteInputException notYet) {
            return Finding.of(command.lastLineEnded() ? Look.LACKS_DATABASE_FILES : Look.LACKS_IMAGES);
        }
    }

    @Override
    public void take(Taking taking) throws IOException {
        if (taking.examinedJob().isPresent()) {
            taking.queue(taking.examinedJob().get());
            return;
        }
        SpoolCommand command = SpoolCommand.read(taking.path(), taking.name());
        if (command.storedPrint().isEmpty()) {
            LOG.log(Level.INFO, "retired a terminate command; only dcmprscu --spool stops for one");
            return;
        }
        requirePrinter(taking.name());
        taking.queue(reader.read(command, taking.name()));
    }

    private SpoolName parse(String name) {
        return SpoolName.parse(name, config).orElse(UNNAMED);
    }

    private void requirePrinter(String name) throws BadInputException {
        if (parse(name).printer().isEmpty()) {
            throw config.unknownPrinter(
                    name + ": a command is named PREFIX_PRINTER_digits.job, and this names no known printer");
        }
    }
}
