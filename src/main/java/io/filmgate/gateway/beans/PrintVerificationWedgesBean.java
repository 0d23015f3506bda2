package io.filmgate.gateway.beans;

import io.filmgate.admin.JobQueryService;
import io.filmgate.admin.JobQueryService.Query;
import io.filmgate.admin.WedgeSubmitter;
import io.filmgate.config.Home;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrinterProfile.Flag;
import io.filmgate.film.PrintJob.Purpose;
import io.filmgate.queue.JobFolder;
import io.filmgate.queue.JobState;
import io.filmgate.queue.Receipt;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** {@code printVerificationWedges}: queues one for each printer that prints corrected. */
record PrintVerificationWedgesBean(Home home, WedgeSubmitter wedges, JobQueryService jobs) implements Processor {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    @Override
    public void process(Exchange exchange) {
        for (PrinterProfile printer : home.config().printers()) {
            try {
                if (printer.has(Flag.CALIBRATE) && !hasOneWaiting(printer)) {
                    String id = wedges.submit(printer, true, Map.of()).plan().id();
                    LOG.log(Level.INFO, "queued verification wedge " + id + " for " + printer.name());
                }
            } catch (IOException problem) {
                String cause =
                        problem instanceof BadInputException bad ? bad.code().word() : ErrorMessages.cause(problem);
                LOG.log(Level.WARNING, "no verification wedge for " + printer.name() + " (" + cause + ")");
            }
        }
    }

    /** A printer that was away for weeks must not come back to a pile of wedges. */
    private boolean hasOneWaiting(PrinterProfile printer) throws IOException {
        Query queued = new Query(Set.of(JobState.QUEUED), printer.name(), "", "", Integer.MAX_VALUE);
        for (Receipt job : jobs.list(queued).jobs()) {
            if (jobs.read(job.id(), JobFolder::recordOrStandIn).purpose() == Purpose.VERIFICATION_WEDGE) {
                return true;
            }
        }
        return false;
    }
}
