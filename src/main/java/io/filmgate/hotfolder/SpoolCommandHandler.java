package io.filmgate.hotfolder;

import io.filmgate.config.PrintersConfig;
import io.filmgate.dcmtk.SpoolCommand;
import io.filmgate.dcmtk.SpoolName;
import io.filmgate.film.MissingObjectException;
import io.filmgate.film.PrintJob;
import io.filmgate.hotfolder.Inspection.Completeness;
import io.filmgate.intake.HomeContext;
import io.filmgate.intake.PrintJobFactory;
import io.filmgate.intake.WorkloadClass;
import io.filmgate.queue.JobOrigin;
import io.filmgate.support.FileOperations;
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
final class SpoolCommandHandler implements InputHandler {
    private static final System.Logger LOG = System.getLogger("io.filmgate.jobs");
    private static final SpoolName UNNAMED = new SpoolName("", "", BigInteger.ZERO);

    private final PrintersConfig config;
    private final PrintJobFactory reader;

    SpoolCommandHandler(HomeContext site) {
        this.config = site.home().config();
        this.reader = new PrintJobFactory(site);
    }

    @Override
    public boolean wants(Path entry) {
        String name = FileOperations.name(entry);
        return name.regionMatches(true, name.length() - 4, ".job", 0, 4) && !Files.isDirectory(entry);
    }

    @Override
    public boolean holdsCommands() {
        return true;
    }

    @Override
    public void sort(List<TrackedInput> inputs) {
        Map<TrackedInput, SpoolName> names = new HashMap<>();
        inputs.forEach(input -> names.put(input, parse(input.name())));
        // A claim left by a crash came before anything that is still unclaimed.
        inputs.sort(Comparator.comparing((TrackedInput input) -> !input.isClaimed())
                .thenComparing(input -> names.getOrDefault(input, UNNAMED)));
    }

    @Override
    public JobOrigin origin(String name) {
        return JobOrigin.of(JobOrigin.Kind.COMMAND, parse(name).printer(), name);
    }

    @Override
    public Inspection examine(Path input, String name) throws IOException {
        SpoolCommand command = SpoolCommand.read(input, name);
        if (command.storedPrint().isEmpty()) {
            return Inspection.of(Completeness.COMPLETE_COMMAND);
        }
        requirePrinter(name);
        try {
            PrintJob job = reader.read(command, name);
            return new Inspection(
                    command.lastLineEnded() ? Completeness.COMPLETE_COMMAND : Completeness.WHOLE,
                    WorkloadClass.SLIGHT,
                    Optional.of(job));
        } catch (MissingObjectException | IncompleteInputException notYet) {
            return Inspection.of(
                    command.lastLineEnded() ? Completeness.LACKS_DATABASE_FILES : Completeness.LACKS_IMAGES);
        }
    }

    @Override
    public void take(IntakeTransaction taking) throws IOException {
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
