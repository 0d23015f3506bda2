package io.filmgate.calibration;

import io.filmgate.calibration.export.KeptCurveStore;
import io.filmgate.calibration.readings.ReadingsAddress;
import io.filmgate.calibration.wedge.PrintConditions;
import io.filmgate.calibration.wedge.WedgePlan;
import io.filmgate.calibration.wedge.WedgeStore;
import io.filmgate.calibration.wedge.WedgeStore.OpenWedge;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.curve.internal.ChoiceNeededException;
import io.filmgate.curve.internal.ChoiceNeededException.Choice;
import io.filmgate.curve.internal.CurveFile;
import io.filmgate.curve.internal.CurveFile.Keyword;
import io.filmgate.curve.internal.CurveFile.Row;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds the wedge of a printer's readings that name none, and the light that they leave out. Both are added to the
 * readings as lines, so that the kept file alone gives the same report again.
 */
record WaitingWedge(Home home, PrinterProfile printer, String folder) {
    /** The comment that says that the readings did not name their wedge themselves. */
    static final String MATCHED = "wedge matched";

    /** As {@code # wedge: none}, for readings of a film that is none of the waiting wedges. */
    static final String NONE = "none";

    List<String> linesFor(CurveFile file) throws IOException {
        List<String> lines = new ArrayList<>();
        Optional<WedgePlan> wedge = wedges().find(file.note(WedgePlan.ID));
        if (file.note(WedgePlan.ID).isEmpty()) {
            wedge = match(file);
            wedge.ifPresent(plan -> lines.addAll(
                    List.of("# " + WedgePlan.ID + ": " + plan.id(), "# " + MATCHED + ": it was waiting for readings")));
        }
        Optional<PrintConditions> light = wedge.isPresent() || !verifies()
                ? wedge.map(WedgePlan::conditions)
                : new CalibrationStore(home, printer.name()).inForce().map(Calibration::conditions);
        String origin = wedge.map(plan -> "wedge " + plan.id()).orElse("the calibration");
        if (light.isPresent() && !file.states(Keyword.LUM)) {
            lines.add("lum " + light.get().illumination() + " # " + CurveFile.ILLUMINATION_FROM + ": " + origin);
        }
        if (light.isPresent() && !file.states(Keyword.AMB)) {
            lines.add("amb " + light.get().ambient() + " # " + CurveFile.AMBIENT_FROM + ": " + origin);
        }
        return lines;
    }

    /** Newest first. */
    List<OpenWedge> waiting() throws IOException {
        return wedges().open().stream()
                .filter(open -> open.plan().verifies() == verifies())
                .toList();
    }

    private Optional<WedgePlan> match(CurveFile file) throws IOException {
        List<OpenWedge> waiting = new ArrayList<>();
        for (OpenWedge open : waiting()) {
            if (agrees(file, open.plan().conditions())) {
                waiting.add(open);
            }
        }
        String inForce = new CalibrationStore(home, printer.name())
                .inForce()
                .map(Calibration::id)
                .orElse("");
        List<Integer> levels =
                file.rows().stream().map(Row::ddl).distinct().sorted().toList();
        prefer(waiting, open -> open.plan().levels().equals(levels));
        prefer(waiting, open -> calibrationOf(open).equals(inForce));
        if (waiting.stream()
                        .map(open -> List.of(open.plan().conditions(), calibrationOf(open)))
                        .distinct()
                        .count()
                > 1) {
            throw question(file, waiting);
        }
        return waiting.isEmpty()
                ? ofKeptReadings(file)
                : Optional.of(waiting.get(0).plan());
    }

    /** The same readings may come again after their wedge is closed: after a crash, or with a row corrected. */
    private Optional<WedgePlan> ofKeptReadings(CurveFile file) throws IOException {
        Optional<CurveFile> kept = new KeptCurveStore(home).parsed(folder, ReadingsAddress.deviceOf(printer));
        if (kept.isEmpty() || kept.get().note(MATCHED).isEmpty()) {
            return Optional.empty();
        }
        Map<Integer, Double> before =
                kept.get().rows().stream().collect(Collectors.toMap(Row::ddl, Row::value, (first, last) -> last));
        long changed = file.rows().stream()
                .filter(row -> !Double.valueOf(row.value()).equals(before.get(row.ddl())))
                .count();
        Optional<WedgePlan> wedge = wedges().find(kept.get().note(WedgePlan.ID));
        return changed <= 2 && wedge.isPresent() && agrees(file, wedge.get().conditions()) ? wedge : Optional.empty();
    }

    /** Readings whose comments give another medium or density are of another film. */
    private boolean agrees(CurveFile file, PrintConditions wedge) {
        try {
            Map<String, String> own = wedge.described();
            return PrintConditions.of(file::note, printer, 1, 0).described().entrySet().stream()
                    .allMatch(given -> file.note(given.getKey()).isEmpty()
                            || given.getValue().equals(own.get(given.getKey())));
        } catch (BadInputException wrongComment) {
            return false; // The calibration names it.
        }
    }

    private static String calibrationOf(OpenWedge open) {
        return open.printedWith().isEmpty() ? open.plan().calibration() : open.printedWith();
    }

    private static void prefer(List<OpenWedge> waiting, Predicate<OpenWedge> better) {
        if (waiting.stream().anyMatch(better)) {
            waiting.removeIf(better.negate());
        }
    }

    private static ChoiceNeededException question(CurveFile file, List<OpenWedge> waiting) {
        List<Choice> choices = new ArrayList<>();
        for (OpenWedge open : waiting) {
            PrintConditions conditions = open.plan().conditions();
            List<String> facts = new ArrayList<>();
            conditions.described().forEach((name, value) -> facts.add(name + " " + value));
            facts.add(conditions.illumination() + " and " + conditions.ambient() + " cd/m2");
            choices.add(new Choice(open.plan().id(), open.plan().id() + " (" + String.join(", ", facts) + ")"));
        }
        return new ChoiceNeededException(
                file.name() + ": these may be the readings of wedge "
                        + choices.stream().map(Choice::label).collect(Collectors.joining(" or ")),
                "add the ID that is printed on the film, as in \"# wedge: "
                        + choices.get(0).value() + "\"",
                WedgePlan.ID,
                choices);
    }

    private boolean verifies() {
        return folder.equals(CurveService.VERIFY);
    }

    private WedgeStore wedges() {
        return new WedgeStore(home, printer.name());
    }
}
