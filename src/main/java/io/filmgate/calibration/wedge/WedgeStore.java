package io.filmgate.calibration.wedge;

import io.filmgate.calibration.Calibration;
import io.filmgate.calibration.CalibrationFiles;
import io.filmgate.calibration.CalibrationStore;
import io.filmgate.calibration.readings.Readings;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.support.FileOperations;
import io.filmgate.support.Json;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One printer's wedges under {@code data/calibration}: their plans, and what has become of each. */
public final class WedgeStore {
    /** A wedge whose readings have not come. {@code printedWith} is as in {@link WedgeState}. */
    public record OpenWedge(WedgePlan plan, Instant issued, String printedWith) {}

    private final Home home;
    private final String printer;
    private final Path plans;
    private final Path states;

    public WedgeStore(Home home, String printer) {
        this.home = home;
        this.printer = printer;
        this.plans = CalibrationStore.folder(home, printer).resolve("wedges");
        this.states = plans.resolveSibling("wedge-states");
    }

    /** The configured printer that has a wedge of that ID. */
    public static Optional<PrinterProfile> ownerOf(Home home, String id) throws IOException {
        for (PrinterProfile printer : home.config().printers()) {
            if (new WedgeStore(home, printer.name()).find(id).isPresent()) {
                return Optional.of(printer);
            }
        }
        return Optional.empty();
    }

    /** Fails with the code {@code unknown-wedge}. */
    public WedgePlan plan(String id) throws IOException {
        return find(id).orElseThrow(() ->
                new BadInputException(ProblemCode.UNKNOWN_WEDGE, printer + " has no wedge " + TextFile.quote(id)));
    }

    /** Newest first. */
    public List<OpenWedge> open() throws IOException {
        // Release 1 kept no states, but its calibrations name their wedges.
        Set<String> used = new CalibrationStore(home, printer)
                .all().stream().map(Calibration::wedge).collect(Collectors.toSet());
        List<OpenWedge> open = new ArrayList<>();
        for (String id : ids()) {
            WedgeState state = state(id);
            try {
                if (!state.closed() && !used.contains(id)) {
                    Instant issued = Files.getLastModifiedTime(plans.resolve(id + ".json"))
                            .toInstant();
                    open.add(new OpenWedge(plan(id), issued, state.printedWith()));
                }
            } catch (BadInputException damaged) {
                continue; // Its readings are refused with the cause, if they ever come.
            }
        }
        open.sort(Comparator.comparing(OpenWedge::issued).reversed());
        return open;
    }

    /** Takes a wedge off the list of open ones. Its readings are still accepted. */
    public void close(String id) throws IOException {
        String known = plan(id).id();
        CalibrationFiles.locked(home, () -> closeUnderLock(known));
    }

    /** Puts it back on that list, since it is being printed again. */
    public void reopen(String id) throws IOException {
        if (state(id).closed()) {
            CalibrationFiles.locked(home, () -> save(id, state(id).reopen()));
        }
    }

    public WedgeState closeUnderLock(String id) throws IOException {
        return save(id, state(id).close());
    }

    public void notePrintedWith(String id, String calibration) throws IOException {
        if (!state(id).printedWith().equals(calibration)) {
            CalibrationFiles.locked(home, () -> save(id, state(id).printedWith(calibration)));
        }
    }

    /** The calibration that a verification wedge went through, or the one it was planned for if it never printed here. */
    public String calibrationOf(WedgePlan wedge) throws IOException {
        String printedWith = state(wedge.id()).printedWith();
        return printedWith.isEmpty() ? wedge.calibration() : printedWith;
    }

    void keep(WedgePlan wedge) throws IOException {
        CalibrationFiles.keep(plans, wedge.id() + ".json", wedge);
    }

    public Optional<WedgePlan> find(String id) throws IOException {
        return CalibrationStore.isId(id)
                ? CalibrationFiles.read(plans.resolve(id.toUpperCase(Locale.ROOT) + ".json"), WedgePlan.class)
                : Optional.empty();
    }

    /** The ID of the wedge whose image has that SOP Instance UID. */
    public Optional<String> idOfImage(String uid) throws IOException {
        return ids().stream().filter(id -> WedgePlan.imageUid(id).equals(uid)).findFirst();
    }

    private List<String> ids() throws IOException {
        return CalibrationFiles.files(plans).stream()
                .map(file -> Readings.stem(FileOperations.name(file)))
                .toList();
    }

    private WedgeState state(String id) throws IOException {
        return Json.readUnlessDamaged(states.resolve(id + ".json"), WedgeState.class, CalibrationFiles.FORMAT)
                .orElse(WedgeState.NEW);
    }

    private WedgeState save(String id, WedgeState state) throws IOException {
        CalibrationFiles.keep(states, id + ".json", state);
        return state;
    }
}
