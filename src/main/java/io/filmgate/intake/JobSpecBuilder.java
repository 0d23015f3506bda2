package io.filmgate.intake;

import io.filmgate.compose.plan.JobSpec;
import io.filmgate.compose.plan.JobSubject;
import io.filmgate.compose.plan.Order;
import io.filmgate.compose.plan.Placer;
import io.filmgate.compose.plan.SheetLimit;
import io.filmgate.config.Destination;
import io.filmgate.config.PrintersConfig;
import io.filmgate.options.JobOptions;
import io.filmgate.options.OptionTable;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Makes an input's {@link JobSpec} from what its source asked for, and the request that the routes have made of that. */
final class JobSpecBuilder {
    private final PrintersConfig config;
    private final IntakeInput input;
    private final Supplier<String> now;
    private JobSpec asked;
    private Destination kept = Destination.unknown("");

    /** What a ticket that names a study asks for. */
    private JobOptions ticket = JobOptions.NONE;

    JobSpecBuilder(PrintersConfig config, JobSpec asked, IntakeInput input, Supplier<String> now) {
        this.config = config;
        this.asked = asked;
        this.input = input;
        this.now = now;
    }

    JobSpec asked() {
        return asked;
    }

    void amend(UnaryOperator<JobSpec> change) {
        asked = change.apply(asked);
    }

    /** A request for that destination gets it as it is, with the preset that it had. */
    void keep(Destination earlier) {
        kept = earlier;
    }

    /** A destination that cannot be used has no printers. */
    JobSpec build(JobRequest request) throws IOException {
        Classification found = input.classification(request.name());
        JobSpec.Kind kind = switch (found.kind()) {
            case SPOOL_COMMAND -> JobSpec.Kind.COMMAND;
            case CURVE -> JobSpec.Kind.CURVE;
            case ORDER -> JobSpec.Kind.ORDER;
            default -> input.wasReplaced() ? JobSpec.Kind.FILE : asked.kind();
        };
        boolean isOrder = kind == JobSpec.Kind.ORDER;
        if (isOrder && asked.order() == null) {
            takeTicket(request);
        }
        JobOptions options = (isOrder ? ticket : JobOptions.NONE).then(JobOptions.parse(request.options()));
        boolean byRule =
                !options.get(OptionTable.PATIENT_ID).equals(asked.options().get(OptionTable.PATIENT_ID));
        return asked.asking(request.name(), destination(request), options, keyOf(request))
                .with(kind, found.subject().identifiedBy(options, byRule ? JobSubject.RULE : JobSubject.OPTION))
                .withOrder(isOrder ? asked.order() : null);
    }

    /** A printer that a route names keeps the preset that the input was sent to, and a preset replaces it. */
    Destination destination(JobRequest request) {
        String sentTo = asked.destination().name();
        String name = request.printer().isEmpty() ? sentTo : request.printer();
        String preset = request.preset().isEmpty() && config.isPreset(sentTo) ? sentTo : request.preset();
        name = name.equalsIgnoreCase(sentTo) && config.isPreset(name) ? preset : name;
        try {
            Destination found = name.isEmpty() ? Destination.unknown("") : config.destination(name, preset);
            return found.name().equals(kept.name()) && found.preset().equals(kept.preset()) ? kept : found;
        } catch (BadInputException toldWhenPlanned) {
            return name.equalsIgnoreCase(kept.name())
                    ? kept
                    : new Destination(config.destinationName(name).orElse(name), List.of(), preset, JobOptions.NONE);
        }
    }

    boolean hasPlacer() {
        return !placer().equals(Placer.NONE);
    }

    /** No rule changes the key by which a sender finds its order. */
    String keyOf(JobRequest request) {
        return hasPlacer() ? placer().key() : request.key();
    }

    /** Throws the reason if a spec that was built here has no printers. */
    void requireDestination(JobSpec spec) throws BadInputException {
        Destination sentTo = spec.destination();
        if (sentTo.printers().isEmpty()) {
            config.destination(sentTo.name(), sentTo.preset());
        }
    }

    /** Refuses a spec that was built here, unless it is an order that can be fetched. */
    void requireOrder(JobSpec spec) throws IOException {
        if (spec.order() == null) {
            throw new BadInputException(
                    ProblemCode.BAD_ROUTE,
                    spec.name() + ": a rule replaced the body of an order",
                    "have the rule keep the body");
        }
        if (!ticket.lines().isEmpty()) {
            JobOptions.read(input.path(), spec.name()); // It refuses a name whose encoding is in doubt.
        }
        OrderTicket.check(spec, config);
    }

    /** Makes an order of a ticket that came as a file, as it stands before any rule. */
    private void takeTicket(JobRequest request) throws IOException {
        ticket = JobOptions.of(OrderTicket.lines(input.path(), request.name()));
        Destination sentTo = destination(request);
        for (String printer : sentTo.printers()) {
            if (config.find(printer).isPresent()
                    && SheetLimit.isRaised(ticket, sentTo, config.printer(printer), config)) {
                ticket = ticket.without(OptionTable.MAX_FILMS);
                asked = asked.from(asked.sender(), asked.hold(), List.of(request.name() + ": " + SheetLimit.IGNORED));
            }
        }
        Order.Request before =
                new Order.Request(sentTo.name(), request.preset(), ticket.then(JobOptions.parse(request.options())));
        asked = asked.withOrder(Order.of(before, true, now.get()));
    }

    private Placer placer() {
        return asked.order() == null ? Placer.NONE : asked.order().placer();
    }
}
