package io.filmgate.cli.dcmtk.prscu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the system knows of the other spoolers that were started as this one was. */
final class SpoolerProcesses {
    private SpoolerProcesses() {}

    /** Their process IDs. Empty where the system does not show arguments. */
    static List<Long> alive() {
        List<String> own = spoolArguments(ProcessHandle.current());
        List<ProcessHandle> family = lineage();
        return own.isEmpty()
                ? List.of()
                : ProcessHandle.allProcesses()
                        .filter(process -> !family.contains(process)
                                && spoolArguments(process).equals(own))
                        .filter(process -> !isWrapper(process, own))
                        .map(ProcessHandle::pid)
                        .toList();
    }

    /** A dcmpsprt that is still running may write more commands. */
    static boolean startedByLivingDcmpsprt() {
        return lineage().stream()
                .anyMatch(process -> process.info().command().orElse("").endsWith("dcmpsprt"));
    }

    /** A script that started a spooler has the same arguments, and must not count as a second one. */
    private static boolean isWrapper(ProcessHandle process, List<String> own) {
        return process.children().anyMatch(child -> spoolArguments(child).equals(own));
    }

    /** This process and its ancestors. */
    private static List<ProcessHandle> lineage() {
        List<ProcessHandle> lineage = new ArrayList<>();
        for (Optional<ProcessHandle> next = Optional.of(ProcessHandle.current());
                next.isPresent();
                next = next.get().parent()) {
            lineage.add(next.get());
        }
        return lineage;
    }

    private static List<String> spoolArguments(ProcessHandle process) {
        List<String> words = List.of(process.info().arguments().orElse(new String[0]));
        int start = Math.max(words.lastIndexOf("--spool"), words.lastIndexOf("+s"));
        return start < 0 ? List.of() : words.subList(start, words.size());
    }
}
