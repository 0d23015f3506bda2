package io.filmgate.compose.input;

import io.filmgate.text.BadInputException;
import io.filmgate.text.IncompleteInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The files that fail a job, gathered so that one refusal names them all. */
public final class InputFaults {
    private static final int MOST_NAMED = 200;
    private static final int MOST_DESCRIBED = 3;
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

    /** Has the first fault's code, or {@code incomplete} if any has that. It describes the first few of each code. */
    public BadInputException failure() {
        BadInputException first = byName.values().iterator().next();
        if (byName.size() == 1) {
            return first;
        }
        // Remedies that differ stay beside their files.
        String remedy = Problem.sharedRemedy(
                byName.values().stream().map(BadInputException::problem).toList());
        Map<ProblemCode, List<String>> namesByCode = byName.keySet().stream()
                .limit(MOST_NAMED)
                .collect(
                        Collectors.groupingBy(name -> problemOf(name).code(), LinkedHashMap::new, Collectors.toList()));
        StringJoiner message = new StringJoiner(". ").add(byName.size() + " files cannot be printed");
        for (List<String> names : namesByCode.values()) {
            names.stream()
                    .limit(MOST_DESCRIBED)
                    .map(this::problemOf)
                    .forEach(problem -> message.add(remedy.isEmpty() ? problem.message() : problem.cause()));
            if (names.size() > MOST_DESCRIBED) {
                message.add("A fault of that kind is also in "
                        + String.join(", ", names.subList(MOST_DESCRIBED, names.size())));
            }
        }
        String cause = message + (byName.size() > MOST_NAMED ? ". Only the first " + MOST_NAMED + " are named" : "");
        return anyIncomplete()
                ? new IncompleteInputException(cause, remedy)
                : new BadInputException(first.code(), cause, remedy);
    }

    private Problem problemOf(String name) {
        return Objects.requireNonNull(byName.get(name)).problem();
    }
}
