package io.filmgate.cli.doctor;

/** One line of the doctor's report. A fault keeps something from working as configured. */
public record Diagnostic(String level, String topic, String text) {
    public static final String OK = "ok";
    public static final String WARNING = "warning";
    public static final String FAULT = "fault";
}
