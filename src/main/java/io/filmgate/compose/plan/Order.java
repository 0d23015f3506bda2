package io.filmgate.compose.plan;

import io.filmgate.options.JobOptions;
import java.util.Map;
import java.util.Objects;

/**
 * What a job has besides its options if its images come from a PACS. The options name the study and the patient.
 *
 * @param headers further facts from its sender, which rules see
 * @param request as it was before any rule
 * @param passesRules whether the site's rules see it again, with its images
 * @param movedTo the printer that an operator chose while it waited; empty if none
 * @param since when it began to wait for its study
 */
public record Order(
        Placer placer,
        Map<String, String> headers,
        Request request,
        boolean passesRules,
        String movedTo,
        String since) {
    /** @param preset the one that goes with the printer; may be empty */
    public record Request(String printer, String preset, JobOptions options) {}

    /** A null can only come from a damaged file. */
    public Order {
        Objects.requireNonNull(placer);
        Objects.requireNonNull(request);
        headers = Map.copyOf(headers);
    }

    /** For one that has no placer. */
    public static Order of(Request request, boolean passesRules, String now) {
        return new Order(Placer.NONE, Map.of(), request, passesRules, "", now);
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return "Order";
    }
}
