package io.filmgate.health;

import io.filmgate.queue.PrinterPauseStore;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Which printers a pool may give a job to now. It mirrors the dispatcher's status for intake, which is a layer below it. */
public final class PrinterAvailability {
    private final Set<String> down = ConcurrentHashMap.newKeySet();
    private final PrinterPauseStore pauses;

    public PrinterAvailability(PrinterPauseStore pauses) {
        this.pauses = pauses;
    }

    public void setDown(String printer, boolean isDown) {
        if (isDown) {
            down.add(printer);
        } else {
            down.remove(printer);
        }
    }

    public boolean isDown(String printer) {
        return down.contains(printer);
    }

    /** A printer that left a film in doubt may well answer a probe, so no probe ends this. */
    public boolean isSuspended(String printer) {
        return pauses.isSuspended(printer);
    }

    /** Whether its lane sends it jobs, as it does even while the printer is suspended. */
    public boolean takesJobs(String printer) {
        return !isDown(printer) && !pauses.isPaused(printer);
    }

    public boolean isAvailable(String printer) {
        return takesJobs(printer) && !isSuspended(printer);
    }
}
