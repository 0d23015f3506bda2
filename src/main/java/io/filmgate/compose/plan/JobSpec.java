package io.filmgate.compose.plan;

import io.filmgate.config.Destination;
import io.filmgate.options.JobOptions;
import io.filmgate.support.Actor;
import io.filmgate.text.ProblemCode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What was asked. Every source gives one, and it is stored with the job.
 *
 * @param name what receipts call the input
 * @param inputs the names of the files that a command gave; empty if the input is one file or folder, called {@code name}
 * @param options those that came with the request, which go over the input's own and the preset's
 * @param key the sender's idempotency key, or empty
 * @param sender the calling AE title, or empty
 * @param submitter who brought it in
 * @param hold why its source wants a person to look before it prints
 * @param warnings what its source has to say about it
 * @param order null unless its images come from a PACS
 * @param composed null unless a person has arranged its films; then no other plan prints
 */
public record JobSpec(
        Kind kind,
        String name,
        List<String> inputs,
        Destination destination,
        JobOptions options,
        String key,
        String sender,
        Actor submitter,
        JobSubject subject,
        @Nullable Hold hold,
        List<String> warnings,
        @Nullable Order order,
        @Nullable FilmPlan composed) {

    /** Says how to get at the job's content again. */
    public enum Kind {
        /** Its input is images, documents or Stored Prints. */
        FILE,
        /** Its input is a DCMTK spool command. */
        COMMAND,
        /** Its films are laid out already, and are all there is. */
        FILMS,
        /** It is an order whose study has yet to be fetched. Then it becomes a {@link #FILE}. */
        ORDER,
        /** Its input is readings that were refused. */
        CURVE
    }

    /** @param code a {@link ProblemCode}, as receipts spell it */
    public record Hold(String code, String cause) {}

    /** A null can only come from a damaged file. */
    public JobSpec {
        Objects.requireNonNull(destination);
        Objects.requireNonNull(options);
        Objects.requireNonNull(submitter);
        Objects.requireNonNull(subject);
        inputs = List.copyOf(inputs);
        warnings = List.copyOf(warnings);
    }

    public static JobSpec of(Kind kind, String name, Destination destination) {
        return new JobSpec(
                kind,
                name,
                List.of(),
                destination,
                JobOptions.NONE,
                "",
                "",
                Actor.UNKNOWN,
                JobSubject.UNKNOWN,
                null,
                List.of(),
                null,
                null);
    }

    /** With all that a route can change. */
    public JobSpec asking(String newName, Destination where, JobOptions how, String newKey) {
        return new JobSpec(
                kind, newName, inputs, where, how, newKey, sender, submitter, subject, hold, warnings, order, composed);
    }

    public JobSpec with(Destination other) {
        return asking(name, other, options, key);
    }

    public JobSpec with(JobOptions other) {
        return asking(name, destination, other, key);
    }

    public JobSpec with(Kind newKind, JobSubject found) {
        return new JobSpec(
                newKind,
                name,
                inputs,
                destination,
                options,
                key,
                sender,
                submitter,
                found,
                hold,
                warnings,
                order,
                composed);
    }

    public JobSpec withInputs(List<String> names) {
        return new JobSpec(
                kind,
                name,
                names,
                destination,
                options,
                key,
                sender,
                submitter,
                subject,
                hold,
                warnings,
                order,
                composed);
    }

    public JobSpec by(Actor who) {
        return new JobSpec(
                kind, name, inputs, destination, options, key, sender, who, subject, hold, warnings, order, composed);
    }

    /** With what its source knows. */
    public JobSpec from(String callingAe, @Nullable Hold why, List<String> notes) {
        return new JobSpec(
                kind,
                name,
                inputs,
                destination,
                options,
                key,
                callingAe,
                submitter,
                subject,
                why,
                notes,
                order,
                composed);
    }

    public JobSpec withOrder(@Nullable Order other) {
        return new JobSpec(
                kind,
                name,
                inputs,
                destination,
                options,
                key,
                sender,
                submitter,
                subject,
                hold,
                warnings,
                other,
                composed);
    }

    public JobSpec withComposed(@Nullable FilmPlan plan) {
        return new JobSpec(
                kind, name, inputs, destination, options, key, sender, submitter, subject, hold, warnings, order, plan);
    }

    /** With a further reason to hold it. One approval lifts every hold, so the cause keeps any other. */
    public JobSpec heldAs(ProblemCode code, String cause) {
        return from(sender, new Hold(code.word(), hold == null ? cause : cause + "; " + hold.cause()), warnings);
    }

    public boolean isHeldAs(ProblemCode code) {
        return hold != null && hold.code().equals(code.word());
    }

    /** Keeps patient data out of logs. */
    @Override
    public String toString() {
        return kind + " for " + destination.firstPrinter();
    }
}
