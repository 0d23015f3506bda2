package io.filmgate.printer;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.Payload;
import io.filmgate.printer.DimseClient.Answer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Creates, sets and deletes objects on the printer.
 *
 * @param ownUids we name new objects, because this printer does not
 */
record SopInstanceClient(DimseClient exchange, StatusInterpreter answers, boolean ownUids) {
    /** Something on the printer; {@code name} is what messages call it. */
    record Instance(String name, String sopClass, String uid) {
        DimseRequest step(DimseCommand operation, DataSet data) {
            return new DimseRequest(operation, name, sopClass, uid, data);
        }
    }

    record Created(Instance instance, DataSet attributes) {}

    /** The printer made an object and did not say what it is called. */
    static final class UnnamedException extends IOException {
        private static final long serialVersionUID = 1;
    }

    Created create(String name, String sopClass, DataSet data) throws IOException {
        DimseRequest step = new DimseRequest(DimseCommand.N_CREATE, name, sopClass, ownUids ? Uid.create() : "", data);
        Answer answer = ask(step, null);
        String assigned = answer.message().sopInstance();
        if (assigned.isEmpty() && !ownUids) {
            throw new UnnamedException();
        }
        return new Created(
                new Instance(name, sopClass, assigned.isEmpty() ? step.instance() : assigned), answer.data());
    }

    void set(Instance instance, DataSet data, @Nullable Payload payload) throws PrintFailureException {
        ask(instance.step(DimseCommand.N_SET, data), payload);
    }

    /** A refusal is only a warning, and gives false. */
    boolean delete(Instance instance) throws PrintFailureException {
        DimseRequest step = instance.step(DimseCommand.N_DELETE, new DataSet());
        Answer answer = exchange.ask(step);
        if (!answer.status().isSuccess()) {
            answers.warnings().add(StatusInterpreter.quote(step, answer));
        }
        return !answer.status().isFailure();
    }

    Answer ask(DimseRequest step, @Nullable Payload payload) throws PrintFailureException {
        Answer answer = exchange.ask(step, payload);
        answers.judge(step, answer);
        return answer;
    }
}
