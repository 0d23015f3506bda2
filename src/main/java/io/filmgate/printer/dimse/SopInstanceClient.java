package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.Payload;
import io.filmgate.film.ImageBox;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Creates, sets and deletes objects on the printer. */
public record SopInstanceClient(PrinterDimseClient dimse, StatusInterpreter statuses, Fallbacks fallbacks) {
    /** Something on the printer; {@code name} is what messages call it. */
    record Instance(String name, String sopClass, String uid) {
        DimseRequest step(DimseCommand operation, DataSet data) {
            return new DimseRequest(operation, name, sopClass, uid, data);
        }
    }

    record Created(Instance instance, DataSet attributes) {}

    /** {@code optional} lists the attributes to try without, in that order, if the printer refuses the request. */
    Created create(String name, String sopClass, DataSet data, List<Tag> optional) throws IOException {
        String uid = fallbacks.ownUids() ? Uid.create() : "";
        DimseRequest step = new DimseRequest(DimseCommand.N_CREATE, name, sopClass, uid, data);
        Answer answer = dimse.ask(step);
        fallbacks.restartIfRefused(step, answer, optional);
        statuses.check(step, answer);
        String assigned = answer.message().sopInstance();
        if (assigned.isEmpty() && uid.isEmpty()) {
            fallbacks.restartWithOwnUids();
        }
        return new Created(
                new Instance(name, sopClass, assigned.isEmpty() ? step.instance() : assigned), answer.data());
    }

    /** The same client, whose answers are judged by what that image box asks for. */
    SopInstanceClient about(ImageBox box) {
        return new SopInstanceClient(dimse, new StatusInterpreter(Optional.of(box), statuses.warnings()), fallbacks);
    }

    void set(Instance instance, DataSet data, @Nullable Payload payload) throws PrintFailureException {
        ask(instance.step(DimseCommand.N_SET, data), payload);
    }

    /** A refusal is only a warning, and gives false. */
    boolean delete(Instance instance) throws PrintFailureException {
        DimseRequest step = instance.step(DimseCommand.N_DELETE, new DataSet());
        Answer answer = dimse.ask(step);
        if (!answer.status().isSuccess()) {
            statuses.warnings().add(StatusInterpreter.quote(step, answer));
        }
        return !answer.status().isFailure();
    }

    Answer ask(DimseRequest step, @Nullable Payload payload) throws PrintFailureException {
        Answer answer = dimse.ask(step, payload);
        statuses.check(step, answer);
        return answer;
    }
}
