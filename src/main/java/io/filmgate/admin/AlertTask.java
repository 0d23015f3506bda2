package io.filmgate.admin;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.Setting;
import io.filmgate.dispatch.Dispatcher;
import io.filmgate.dispatch.Freshness;
import io.filmgate.dispatch.LaneStatus;
import io.filmgate.dispatch.PrinterObservation;
import io.filmgate.health.Alerts;
import io.filmgate.health.HealthRegistry;
import io.filmgate.health.Trouble;
import io.filmgate.health.Trouble.Kind;
import io.filmgate.queue.JobState;
import io.filmgate.queue.JobStore;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Looks for trouble with the printers, their queues and calibrations, and the disk, and tells {@link Alerts}. */
public final class AlertTask implements PollingThread.PollTask {
    private static final String SUBJECT = "alerts";

    /** A printer's queue at the last look, with the films that were accepted of the job that it last had in hand. */
    private record Queue(Set<String> jobs, String inHand, int filmsAccepted) {}

    private final Home home;
    private final JobStore store;
    private final Dispatcher dispatcher;
    private final HealthRegistry health;
    private final CalibrationService calibrations;
    private final Alerts alerts;
    private final Freshness freshness;
    private final Map<String, Queue> queues = new HashMap<>();
    private long calibrationsDue;

    public AlertTask(Home home, JobStore store, Dispatcher dispatcher, HealthRegistry health) throws IOException {
        this.home = home;
        this.store = store;
        this.dispatcher = dispatcher;
        this.health = health;
        this.calibrations = new CalibrationService(home);
        Duration after = home.settings().duration(Setting.ALERT_AFTER);
        this.alerts = new Alerts(store, home.clock(), after);
        // A printer is asked again before its trouble counts, so one missed answer is no event.
        this.freshness =
                new Freshness(Collections.min(List.of(after.dividedBy(3), Freshness.MONITORING.oldest())), false);
        this.calibrationsDue = home.clock().nanoTime();
    }

    @Override
    public Duration run() {
        List<FileOperations.IoAction> checks = List.of(this::checkPrinters, this::checkDisk, this::checkCalibrations);
        try {
            for (FileOperations.IoAction check : checks) {
                check.run();
            }
            health.clear(SUBJECT);
        } catch (IOException problem) {
            health.report(SUBJECT, "cannot use the disk (" + ErrorMessages.withFolder(problem) + ")");
        }
        return PollingThread.SECOND;
    }

    private void checkPrinters() throws IOException {
        if (!dispatcher.hasReadQueue()) {
            return;
        }
        Map<String, List<String>> waiting = dispatcher.jobsDueToPrint();
        Map<String, LaneStatus> lanes = new HashMap<>();
        for (LaneStatus lane : dispatcher.statuses(freshness, asked -> !asked.paused())) {
            lanes.put(lane.profile().name(), lane);
            checkStatus(lane);
        }
        Set<String> printers = new HashSet<>(lanes.keySet());
        printers.addAll(waiting.keySet());
        for (String printer : printers) {
            checkQueue(printer, waiting.getOrDefault(printer, List.of()), Optional.ofNullable(lanes.get(printer)));
        }
        queues.keySet().retainAll(printers);
        alerts.keepOnly(printers);
    }

    /** Someone who pauses a printer knows of its trouble, and nothing asks it meanwhile. */
    private void checkStatus(LaneStatus lane) throws IOException {
        String printer = lane.profile().name();
        if (lane.paused() || lane.latest().isEmpty()) {
            alerts.forgetUnannounced(printer, Kind.PRINTER_DOWN, Kind.PRINTER_WARNING);
            return;
        }
        PrinterObservation seen = lane.latest().get();
        alerts.update(
                Kind.PRINTER_DOWN,
                printer,
                seen.problem().map(problem -> new Trouble("", problem.code().word(), problem.message())));
        if (seen.ready()) {
            alerts.update(
                    Kind.PRINTER_WARNING,
                    printer,
                    lane.warnings().stream().findFirst().map(text -> new Trouble("", "", text)));
        }
    }

    /** A queue is stuck while no job leaves it and no film is accepted. So a long one is not, and a jam makes one event. */
    private void checkQueue(String printer, List<String> jobs, Optional<LaneStatus> lane) throws IOException {
        Queue before = queues.getOrDefault(printer, new Queue(Set.of(), "", 0));
        String inHand = lane.map(LaneStatus::printing).orElse("");
        Queue now = new Queue(Set.copyOf(jobs), before.inHand(), before.filmsAccepted());
        if (!inHand.isEmpty()) {
            try {
                now = new Queue(
                        now.jobs(),
                        inHand,
                        store.job(JobState.QUEUED, inHand).journal().filmsAccepted());
            } catch (IOException movedOn) {
                // The next look finds it gone.
            }
        }
        queues.put(printer, now);
        boolean moves = !now.jobs().containsAll(before.jobs())
                || now.inHand().equals(before.inHand()) && now.filmsAccepted() > before.filmsAccepted();
        if (jobs.isEmpty() || moves) {
            alerts.update(Kind.JOB_STUCK, printer, Optional.empty());
            return;
        }
        String job = inHand.isEmpty() ? jobs.get(0) : inHand;
        String why = lane.map(known -> known.paused() ? ", since the printer is paused" : "")
                .orElse(", since no printer has that name now");
        String text = "job " + job + " does not print" + why + "; jobs waiting: " + jobs.size();
        alerts.update(Kind.JOB_STUCK, printer, Optional.of(new Trouble(job, ProblemCode.WAITING.word(), text)));
    }

    /** It ends a tenth above the limit, since each job moves the figure. */
    private void checkDisk() throws IOException {
        long free = store.disk().freeBytes(home.data()) >> 20;
        double least =
                home.settings().number(Setting.ALERT_FREE_MB) * (alerts.isAnnounced(Kind.DISK_LOW, "") ? 1.1 : 1);
        boolean low = free < least || !dispatcher.jobsWaitingForSpace().isEmpty();
        alerts.update(
                Kind.DISK_LOW, "", low ? Optional.of(new Trouble("", "", free + " MB are free")) : Optional.empty());
    }

    private void checkCalibrations() throws IOException {
        if (home.clock().nanoTime() - calibrationsDue < 0) {
            return;
        }
        calibrationsDue = home.clock().nanoTime() + freshness.oldest().toNanos();
        for (PrinterProfile printer : home.config().printers()) {
            try {
                Optional<CalibrationStatus> status =
                        printer.has(PrinterProfile.Flag.CALIBRATE) ? calibrations.status(printer) : Optional.empty();
                alerts.update(
                        Kind.CALIBRATION_OVERDUE,
                        printer.name(),
                        status.filter(CalibrationStatus::overdue)
                                .map(old -> new Trouble(
                                        "", "", "its calibration is overdue; print and measure a new wedge")));
            } catch (BadInputException damaged) {
                // The health check of the calibrations reports it.
            }
        }
    }
}
