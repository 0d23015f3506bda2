package io.filmgate.camel.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;

/** A Camel health check that is DOWN while something has problems. They are sentences with no patient data. */
public final class ProblemsHealthCheck extends AbstractHealthCheck {
    private static final String DETAIL = "filmgate.problems";

    private final Supplier<List<String>> problems;

    public ProblemsHealthCheck(String id, Supplier<List<String>> problems) {
        super("filmgate", id);
        this.problems = problems;
    }

    /** Empty unless the result came from a check of this class, perhaps through its consumer's check. */
    public static List<String> problemsOf(HealthCheck.Result result) {
        return result.getDetails().get(DETAIL) instanceof List<?> found
                ? found.stream().map(String::valueOf).toList()
                : List.of();
    }

    @Override
    protected void doCall(HealthCheckResultBuilder result, Map<String, Object> options) {
        List<String> found = problems.get();
        if (found.isEmpty()) {
            result.up();
        } else {
            result.down().message(String.join("; ", found)).detail(DETAIL, found);
        }
    }
}
