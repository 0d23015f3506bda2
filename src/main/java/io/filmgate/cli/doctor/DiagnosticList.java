package io.filmgate.cli.doctor;

import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The findings on one topic. */
final class DiagnosticList {
    /** A check whose exception is a fault. */
    interface Check {
        void run() throws IOException;
    }

    private final String topic;
    private final List<Diagnostic> findings = new ArrayList<>();

    DiagnosticList(String topic) {
        this.topic = topic;
    }

    void ok(String text) {
        findings.add(new Diagnostic(Diagnostic.OK, topic, text));
    }

    void warn(String text) {
        findings.add(new Diagnostic(Diagnostic.WARNING, topic, text));
    }

    void fault(String text) {
        findings.add(new Diagnostic(Diagnostic.FAULT, topic, text));
    }

    void check(Check check) {
        try {
            check.run();
        } catch (IOException problem) {
            fault(ErrorMessages.withPath(problem));
        }
    }

    List<Diagnostic> orElse(String allIsWell) {
        return findings.isEmpty() ? List.of(new Diagnostic(Diagnostic.OK, topic, allIsWell)) : findings();
    }

    List<Diagnostic> findings() {
        return List.copyOf(findings);
    }
}
