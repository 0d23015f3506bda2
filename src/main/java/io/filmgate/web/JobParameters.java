package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.compose.plan.SheetLimit;
import io.filmgate.config.Destination;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.PrintersConfig;
import io.filmgate.intake.JobRequest;
import io.filmgate.options.JobOptions;
import io.filmgate.text.BadInputException;
import io.filmgate.text.KeywordLine;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads the printer and the ticket that a request's query asks for. */
final class JobParameters {
    private static final int LONGEST_KEY = 255;

    private JobParameters() {}

    /** Its idempotency key; empty if it has none. */
    static String key(ApiRequest request) throws HttpError {
        String key = request.header("Idempotency-Key");
        if (key.length() > LONGEST_KEY) {
            throw HttpError.badRequest("an Idempotency-Key has at most " + LONGEST_KEY + " characters");
        }
        return key;
    }

    static String name(ApiRequest request) {
        return request.parameter("name", "upload");
    }

    /** Every parameter but {@code printer} and {@code name} is a line of the ticket. */
    static JobRequest read(ApiRequest request, PrintersConfig config, String name, String key)
            throws BadInputException {
        Destination sentTo = config.destination(request.parameter("printer"));
        String options = options(request);
        if (!request.caller().may(Permission.OPERATE)) {
            // A rule or a move may take the job to any printer.
            for (PrinterProfile printer : config.printers()) {
                if (SheetLimit.isRaised(JobOptions.parse(options), sentTo, printer, config)) {
                    throw AccessControl.forbidden(
                            "a maxfilms above the limit of " + printer.name(), Permission.OPERATE);
                }
            }
        }
        return new JobRequest(sentTo.name(), name, options, key, false).by(request.actor());
    }

    private static String options(ApiRequest request) throws HttpError {
        List<KeywordLine> lines = new TreeMap<>(request.query())
                .entrySet().stream()
                        .filter(field -> !List.of("printer", "name").contains(field.getKey()))
                        .map(field ->
                                new KeywordLine(field.getKey(), field.getValue().strip(), ""))
                        .toList();
        try {
            JobOptions.of(lines).checked();
            return lines.stream().map(line -> line.text(' ') + "\n").collect(Collectors.joining());
        } catch (BadInputException wrong) {
            throw new HttpError(400, wrong.problem());
        }
    }
}
