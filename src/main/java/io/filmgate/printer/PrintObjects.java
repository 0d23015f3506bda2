package io.filmgate.printer;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Operation;
import io.filmgate.dicom.net.Payload;
import io.filmgate.printer.Exchange.Answer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Creates, sets and deletes objects on the printer.
 *
 * @param ownUids we name new objects, because this printer does not
 */
record PrintObjects(Exchange exchange, Answers answers, boolean ownUids) {
    /** Something on the printer; {@code name} is what messages call it. */
    record Instance(String name, String sopClass, String uid) {
        Step step(Operation operation, DataSet data) {
            return new Step(operation, name, sopClass, uid, data);
        }
    }

    record Created(Instance instance, DataSet attributes) {}

    /** The printer made an object and did not say what it is called. */
    static final class UnnamedException extends IOException {
        private static final long serialVersionUID = 1;
    }

    Created create(String name, String sopClass, DataSet data) throws IOException {
        Step step = new Step(Operation.N_CREATE, name, sopClass, ownUids ? Uid.create() : "", data);
        Answer answer = ask(step, null);
        String assigned = answer.message().sopInstance();
        if (assigned.isEmpty() && !ownUids) {
            throw new UnnamedException();
        }
        return new Created(
                new Instance(name, sopClass, assigned.isEmpty() ? step.instance() : assigned), answer.data());
    }

    void set(Instance instance, DataSet data, @Nullable Payload payload) throws Setback {
        ask(instance.step(Operation.N_SET, data), payload);
    }

    /** A refusal is only a warning, and gives false. */
    boolean delete(Instance instance) throws Setback {
        Step step = instance.step(Operation.N_DELETE, new DataSet());
        Answer answer = exchange.ask(step);
        if (!answer.status().isSuccess()) {
            answers.warnings().add(Answers.quote(step, answer));
        }
        return !answer.status().isFailure();
    }

    Answer ask(Step step, @Nullable Payload payload) throws Setback {
        Answer answer = exchange.ask(step, payload);
        answers.judge(step, answer);
        return answer;
    }
}
