package io.filmgate.gateway.beans;

import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.JobQueryService.Query;
import io.filmgate.calibration.qc.Device;
import io.filmgate.calibration.qc.DeviceStatus;
import io.filmgate.calibration.qc.QcEntry;
import io.filmgate.calibration.qc.QcLog;
import io.filmgate.compose.pattern.TestPattern;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.Setting;
import io.filmgate.intake.JobSubmitter;
import io.filmgate.intake.RequestKey;
import io.filmgate.queue.JobState;
import io.filmgate.support.Actor;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code printConstancyFilms}: queues one for each printer that is named in the settings, or else for all. */
record PrintConstancyFilmsBean(Home home, JobSubmitter submitter, JobQueryService jobs) implements Processor {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    @Override
    public void process(Exchange exchange) {
        for (String name : printers()) {
            try {
                print(home.config().printer(name));
            } catch (IOException problem) {
                LOG.log(Level.WARNING, "no constancy film for " + name + " (" + ErrorMessages.cause(problem) + ")");
            }
        }
    }

    private List<String> printers() {
        String named = home.settings().text(Setting.QC_CONSTANCY_PRINTERS);
        return named.isBlank()
                ? home.config().printers().stream().map(PrinterProfile::name).toList()
                : Stream.of(named.split(",")).map(String::strip).toList();
    }

    /** A printer that was away must not come back to a pile of films, and one that was measured today needs none. */
    private void print(PrinterProfile printer) throws IOException {
        TestPattern film = new TestPattern(printer, QcEntry.CONSTANCY, Map.of());
        Query queued = new Query(Set.of(JobState.QUEUED), printer.name(), film.name(), "", 1);
        String today = DeviceStatus.today(home).toString();
        boolean measured = new QcLog(home, Device.of(printer))
                .last(QcEntry.CONSTANCY)
                .filter(last -> last.entry().day().equals(today))
                .isPresent();
        if (!measured && jobs.list(queued).jobs().isEmpty()) {
            submitter.submit(
                    printer,
                    film.name(),
                    folder -> film.compose(folder, home.clock().now()),
                    Actor.gateway("schedule"),
                    RequestKey.NONE);
            LOG.log(Level.INFO, "queued a constancy film for " + printer.name());
        }
    }
}
