package io.filmgate.cli.doctor;

import io.filmgate.text.Trouble;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The findings on one topic. */
final class Notes {
    /** A check whose exception is a fault. */
    interface Check {
        void run() throws IOException;
    }

    private final String topic;
    private final List<Finding> findings = new ArrayList<>();

    Notes(String topic) {
        this.topic = topic;
    }

    void ok(String text) {
        findings.add(new Finding(Finding.OK, topic, text));
    }

    void warn(String text) {
        findings.add(new Finding(Finding.WARNING, topic, text));
    }

    void fault(String text) {
        findings.add(new Finding(Finding.FAULT, topic, text));
    }

    void check(Check check) {
        try {
            check.run();
        } catch (IOException problem) {
            fault(Trouble.withPath(problem));
        }
    }

    List<Finding> orElse(String allIsWell) {
        return findings.isEmpty() ? List.of(new Finding(Finding.OK, topic, allIsWell)) : findings();
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }
}
