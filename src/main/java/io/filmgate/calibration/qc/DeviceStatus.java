package io.filmgate.calibration.qc;

import io.filmgate.calibration.CalibrationService;
import io.filmgate.calibration.CalibrationStatus;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.config.Setting;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A device's last results, and what is due.
 *
 * @param damage why its record cannot be read, or ""
 * @param unsigned whether the report that its conformance rests on has no sign-off
 */
public record DeviceStatus(
        String type, String name, boolean retired, String damage, boolean unsigned, List<Check> checks) {
    private static final String CONFORMANCE = "conformance";
    private static final String FAIL = "fail";

    /**
     * @param verdict of the last result; like {@code day} and {@code summary}, it is empty if there is none
     * @param dueOn empty if the test has never been done, or is not repeated
     * @param due whether that day has come, or the last result calls for another
     */
    public record Check(String test, String verdict, String day, String summary, String dueOn, boolean due) {}

    /** One device's damaged record must not hide the others. */
    public static DeviceStatus of(Home home, Device device) throws IOException {
        try {
            DeviceStore devices = new DeviceStore(home);
            boolean retired = devices.isRetired(devices.named(device));
            Schedule schedule = new Schedule(home, retired);
            List<Check> checks = new ArrayList<>();
            for (String test : device.places().keySet()) {
                checks.add(routine(test, new QcLog(home, device).last(test), schedule));
            }
            Optional<CalibrationStatus> corrected = correction(home, device);
            Optional<RecordedReport> report = RecordedReport.all(home, device).stream()
                    .filter(each -> retired
                            || each.calibration()
                                    .equals(corrected.map(CalibrationStatus::id).orElse("")))
                    .findFirst();
            checks.add(conformance(report, corrected, schedule));
            boolean unsigned = report.filter(last -> !last.id().isEmpty() && last.signOff() == null)
                    .isPresent();
            return new DeviceStatus(device.type(), device.name(), retired, "", unsigned, checks);
        } catch (BadInputException damaged) {
            return new DeviceStatus(device.type(), device.name(), false, damaged.getMessage(), false, List.of());
        }
    }

    public static LocalDate today(Home home) {
        return LocalDate.ofInstant(home.clock().now(), ZoneId.systemDefault());
    }

    private static Check routine(String test, Optional<QcResult> result, Schedule schedule) {
        Setting every = test.equals(QcEntry.CONSTANCY) ? Setting.QC_CONSTANCY_EVERY : Setting.QC_UNIFORMITY_EVERY;
        return result.map(last -> {
                    LocalDate day = LocalDate.parse(last.entry().day());
                    String summary = (last.summary() + ". " + String.join(" ", last.findings())).strip();
                    String verdict = last.verdict().word();
                    return schedule.check(
                            test, verdict, day, summary, verdict.equals(FAIL) ? day : schedule.after(day, every));
                })
                .orElse(never(test));
    }

    /** A corrected printer is judged by the verification of its correction, and is due when that correction is. */
    private static Check conformance(
            Optional<RecordedReport> report, Optional<CalibrationStatus> corrected, Schedule schedule) {
        Optional<LocalDate> calibrated =
                corrected.map(status -> LocalDate.ofInstant(Instant.parse(status.created()), ZoneId.systemDefault()));
        if (report.isEmpty()) {
            return calibrated
                    .map(day -> schedule.check(CONFORMANCE, "unverified", day, "The calibration needs verifying", day))
                    .orElse(never(CONFORMANCE));
        }
        RecordedReport last = report.get();
        LocalDate next = last.verdict().equals("pass")
                ? schedule.after(calibrated.orElse(last.day()), Setting.CALIBRATION_MAX_AGE)
                : last.day();
        return schedule.check(CONFORMANCE, last.verdict(), last.day(), last.summary(), next);
    }

    private static Optional<CalibrationStatus> correction(Home home, Device device) throws IOException {
        Optional<PrinterProfile> printer = new DeviceStore(home).printer(device);
        return printer.isPresent() && printer.get().has(Flag.CALIBRATE)
                ? new CalibrationService(home).status(printer.get())
                : Optional.empty();
    }

    private static Check never(String test) {
        return new Check(test, "", "", "", "", false);
    }

    private record Schedule(Home home, boolean retired) {
        /** An interval of 0 is never. */
        LocalDate after(LocalDate day, Setting every) {
            Duration interval = home.settings().duration(every);
            return interval.isZero() ? LocalDate.MAX : day.plusDays(Math.max(1, interval.toDays()));
        }

        Check check(String test, String verdict, LocalDate day, String summary, LocalDate next) {
            boolean repeats = !retired && !next.equals(LocalDate.MAX);
            return new Check(
                    test,
                    verdict,
                    day.toString(),
                    summary,
                    repeats ? next.toString() : "",
                    repeats && !next.isAfter(today(home)));
        }
    }
}
