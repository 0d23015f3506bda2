package io.filmgate.compose.input;

import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The files that fail a job, gathered so that one refusal names them all. */
public final class InputFaults {
    private static final int MOST_NAMED = 200;
    /** These are about the job or its options, and end the search at once. */
    private static final Set<ProblemCode> FINAL_CODES =
            Set.of(ProblemCode.TOO_LARGE, ProblemCode.NO_TRUE_SIZE, ProblemCode.BAD_CONFIG, ProblemCode.BAD_OPTION);

    private final Map<String, BadInputException> byName = new LinkedHashMap<>();

    public void add(InputFile file, BadInputException fault) throws BadInputException {
        add(file.name(), file.packed(), fault);
    }

    /** Waiting cannot cure a file that was {@code packed}. */
    public void add(String name, boolean packed, BadInputException fault) throws BadInputException {
        if (FINAL_CODES.contains(fault.code())) {
            throw fault;
        }
        byName.putIfAbsent(
                name,
                packed && fault instanceof IncompleteInputException
                        ? new BadInputException(fault.problem().withCode(ProblemCode.BAD_ZIP))
                        : fault);
    }

    public boolean has(InputFile file) {
        return byName.containsKey(file.name());
    }

    public boolean isEmpty() {
        return byName.isEmpty();
    }

    /** Whether more bytes could cure any of them. */
    public boolean anyIncomplete() {
        return byName.values().stream().anyMatch(IncompleteInputException.class::isInstance);
    }

    /** Has the first fault's code, or {@code incomplete} if any has that. Files with one cause share a sentence. */
    public BadInputException failure() {
        BadInputException first = byName.values().iterator().next();
        if (byName.size() == 1) {
            return first;
        }
        // Remedies that differ stay beside their files.
        String remedy = Problem.sharedRemedy(
                byName.values().stream().map(BadInputException::problem).toList());
        Map<String, List<String>> namesByCause = new LinkedHashMap<>();
        byName.entrySet().stream().limit(MOST_NAMED).forEach(fault -> {
            Problem problem = fault.getValue().problem();
            String message = remedy.isEmpty() ? problem.message() : problem.cause();
            String cause = message.startsWith(fault.getKey())
                    ? message.substring(fault.getKey().length())
                    : ": " + message;
            namesByCause.computeIfAbsent(cause, unseen -> new ArrayList<>()).add(fault.getKey());
        });
        String message = byName.size() + " files cannot be printed. "
                + namesByCause.entrySet().stream()
                        .map(group -> String.join(", ", group.getValue()) + group.getKey())
                        .collect(Collectors.joining(". "))
                + (byName.size() > MOST_NAMED ? ". Only the first " + MOST_NAMED + " are named" : "");
        return anyIncomplete()
                ? new IncompleteInputException(message, remedy)
                : new BadInputException(first.code(), message, remedy);
    }
}
