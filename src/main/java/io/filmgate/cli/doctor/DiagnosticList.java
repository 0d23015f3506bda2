package io.filmgate.cli.doctor;

import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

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

    /** Checks devices at the same time, since one that is off takes seconds. */
    static <T> List<Diagnostic> sideBySide(List<T> devices, Function<T, List<Diagnostic>> check) {
        List<CompletableFuture<List<Diagnostic>>> checks = devices.stream()
                .map(device -> CompletableFuture.supplyAsync(
                        () -> check.apply(device), work -> new Thread(work, "doctor").start()))
                .toList();
        return checks.stream().flatMap(running -> running.join().stream()).toList();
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
