package io.filmgate.config;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileStamp;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts edits of the printers, presets and caption templates in force. A broken file leaves its last good version. */
public final class ConfigReloader implements PollingThread.PollTask {
    private static final System.Logger LOG = System.getLogger("io.filmgate.gateway");
    private static final List<String> FIXED_FOLDERS = List.of("PRINT", "DATABASE");

    /** Checks what only the composer understands. Each method throws if the file is wrong. */
    public interface Validator {
        void check(Preset preset, PrintersConfig config) throws IOException;

        void check(CaptionFile caption) throws IOException;
    }

    /** Hears of every reading of the files. {@code accepted} is false if it found a new fault. */
    public interface Listener {
        void reloaded(boolean accepted);
    }

    private final ConfigRegistry registry;
    private final ConfigFiles files;
    private final Validator validator;
    private Listener listener = accepted -> {};
    private Map<Path, FileStamp> seen = Map.of();
    private @Nullable Map<Path, FileStamp> applied;
    private volatile List<String> problems = List.of();

    public ConfigReloader(Home home, Validator validator) {
        this.registry = home.registry();
        this.files = new ConfigFiles(home.root());
        this.validator = validator;
    }

    /** Call it before the first run. */
    public void onReload(Listener other) {
        listener = other;
    }

    /** The edits that are not in force, and why. */
    public List<String> problems() {
        return problems;
    }

    @Override
    public Duration run() {
        try {
            Map<Path, FileStamp> before = seen;
            seen = files.stamps();
            // A file is read only once it has been still for a second, since an editor may be writing it.
            if (seen.equals(before) && !seen.equals(applied)) {
                reload();
            }
        } catch (IOException problem) {
            report(List.of(ErrorMessages.withPath(problem)));
            // Only a reload clears the report, so one must follow even if no file has changed.
            applied = applied == null ? null : Map.of();
        }
        return PollingThread.SECOND;
    }

    private void reload() throws IOException {
        List<String> found = new ArrayList<>();
        PrintersConfig old = registry.current();
        PrintersConfig printers = printers(old, found);
        Map<String, CaptionFile> captions = lastGood(files.captions(), old.captions(), found, validator::check);
        Map<String, Preset> edited = files.presets();
        PrintersConfig candidate = printers.with(edited, captions);
        Map<String, Preset> presets =
                lastGood(edited, old.presets(), found, preset -> validator.check(preset, candidate));
        if (!files.stamps().equals(seen)) {
            return;
        }
        registry.replace(printers.with(presets, captions));
        if (applied != null) {
            LOG.log(Level.INFO, "read the printers, presets and caption templates again");
            printers.warnings().stream()
                    .filter(warning -> !old.warnings().contains(warning))
                    .forEach(warning -> LOG.log(Level.WARNING, warning));
        }
        applied = seen;
        listener.reloaded(problems.containsAll(found));
        report(found);
    }

    private PrintersConfig printers(PrintersConfig old, List<String> found) {
        try {
            PrintersConfig edited = PrintersConfig.read(files.printersFile(), files.root());
            requireNoWorse(edited, old);
            for (String section : FIXED_FOLDERS) {
                if (!edited.directory(section, "").equals(registry.atStart().directory(section, ""))) {
                    found.add(edited.general(section).place("Directory") + " has changed, which takes a restart");
                }
            }
            return edited;
        } catch (IOException problem) {
            found.add(ErrorMessages.withPath(problem) + "; the last good version stays in force");
            return old;
        }
    }

    /** A file that was cut short still parses, but has lost its printers or their keys. */
    private void requireNoWorse(PrintersConfig edited, PrintersConfig old) throws BadInputException {
        if (edited.printers().isEmpty() && !old.printers().isEmpty()) {
            throw new BadInputException(ProblemCode.BAD_CONFIG, files.printersFile() + " has no printer");
        }
        for (PrinterProfile printer : edited.printers()) {
            boolean wasFaulty = old.find(printer.name())
                    .filter(was -> !was.problems().isEmpty())
                    .isPresent();
            if (!wasFaulty && !printer.problems().isEmpty()) {
                throw new BadInputException(ProblemCode.BAD_CONFIG, String.join("; ", printer.problems()));
            }
        }
        for (PrinterProfile was : old.printers()) {
            if (edited.find(was.name()).isEmpty() && edited.hasUntypedSection(was.name())) {
                throw new BadInputException(
                        ProblemCode.BAD_CONFIG,
                        files.printersFile() + ": [" + was.name() + "] has lost its Type = PRINTER");
            }
        }
    }

    private interface Check<T> {
        void on(T file) throws IOException;
    }

    private static <T> Map<String, T> lastGood(
            Map<String, T> edited, Map<String, T> old, List<String> found, Check<T> check) {
        Map<String, T> kept = new TreeMap<>(edited);
        edited.forEach((name, file) -> {
            try {
                check.on(file);
            } catch (IOException problem) {
                T earlier = old.getOrDefault(name, file);
                kept.put(name, earlier);
                found.add(ErrorMessages.withPath(problem)
                        + (earlier.equals(file) ? "" : "; the last version stays in force"));
            }
        });
        return kept;
    }

    private void report(List<String> found) {
        found.stream()
                .filter(problem -> !problems.contains(problem))
                .forEach(problem -> LOG.log(Level.WARNING, problem));
        problems = List.copyOf(found);
    }
}
