package io.filmgate.scp;

/**
 * How a print job stands, in the terms of PS3.3 §C.13.8.
 *
 * @param info its Execution Status Info
 */
public record PrintJobStatus(String uid, Execution execution, String info, String priority, String printerName) {
    /** In the order of their Event Type IDs, which count from 1 (PS3.4 H.4.5.2.1.1). */
    public enum Execution {
        PENDING,
        PRINTING,
        DONE,
        FAILURE
    }

    public static final String NORMAL = "NORMAL";
    public static final String QUEUED = "QUEUED";
    public static final String CANCELLED = "JOB CANCELED";

    public PrintJobStatus with(Execution now, String why) {
        return new PrintJobStatus(uid, now, why, priority, printerName);
    }

    boolean hasEnded() {
        return execution == Execution.DONE || execution == Execution.FAILURE;
    }
}
