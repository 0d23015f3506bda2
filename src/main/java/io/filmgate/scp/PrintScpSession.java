package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Association;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads one association's requests and answers each in turn. */
final class PrintScpSession {
    static final List<String> CLASSES =
            List.of(Uid.VERIFICATION, Uid.GRAYSCALE_PRINT_META, Uid.PRESENTATION_LUT, Uid.ANNOTATION_BOX);

    private static final List<String> IN_META_CLASS =
            List.of(Uid.FILM_SESSION, Uid.FILM_BOX, Uid.GRAYSCALE_IMAGE_BOX, Uid.PRINTER);

    private final Association association;
    private final ReceivedImageFiles spool;
    private final PrintService service;

    PrintScpSession(Association association, ReceivedImageFiles spool, PngFilmSink sink) {
        this.association = association;
        this.spool = spool;
        this.service = new PrintService(
                spool, sink, association.context(Uid.ANNOTATION_BOX).isPresent());
    }

    void untilReleased() throws IOException {
        for (Optional<DimseMessage> next = association.receive(); next.isPresent(); next = association.receive()) {
            if (next.get().isResponse() || next.get().id() < 0) {
                throw new ProtocolException("a message is not a request");
            }
            if (!next.get().context().isAccepted()) {
                throw new ProtocolException("a request came on a presentation context that was not accepted");
            }
            respond(next.get());
        }
    }

    private void respond(DimseMessage request) throws IOException {
        boolean unnamed =
                request.is(DimseCommand.N_CREATE) && request.sopInstance().isEmpty();
        String uid = unnamed ? Uid.create() : request.sopInstance();
        try {
            ScpResponse answer = carryOut(request, uid);
            DimseMessage response = request.response(answer.status(), request.sopClass(), uid);
            if (request.is(DimseCommand.N_ACTION)) {
                response.command().put(Tag.ACTION_TYPE_ID, 1);
            }
            association.send(response, answer.data());
        } catch (DimseStatusException failure) {
            DimseMessage response = request.response(failure.status);
            response.command().put(Tag.ERROR_COMMENT, failure.comment);
            association.send(response, new DataSet());
        }
    }

    private ScpResponse carryOut(DimseMessage request, String uid) throws DimseStatusException, IOException {
        if (!request.is(DimseCommand.N_SET) || !request.sopClass().equals(Uid.GRAYSCALE_IMAGE_BOX)) {
            DataSet data = association.readData(request);
            checkContext(request);
            return service.answer(request, uid, data);
        }
        Path file = spool.receive(association, request);
        try {
            checkContext(request);
            return service.setImage(uid, decode(file, request));
        } catch (DimseStatusException failure) {
            spool.discard(file);
            throw failure;
        }
    }

    private static DicomFile decode(Path file, DimseMessage request) throws DimseStatusException, IOException {
        try {
            return DicomFile.readBare(file, "N-SET", request.context().syntax());
        } catch (BadInputException nonsense) {
            throw new DimseStatusException(DimseStatusException.INVALID_VALUE, "the data set cannot be decoded");
        }
    }

    private static void checkContext(DimseMessage request) throws DimseStatusException {
        String agreed = request.context().abstractSyntax();
        if (!(agreed.equals(Uid.GRAYSCALE_PRINT_META) ? IN_META_CLASS : List.of(agreed)).contains(request.sopClass())) {
            throw new DimseStatusException(
                    DimseStatusException.CLASS_NOT_SUPPORTED, "the SOP class is not that of its presentation context");
        }
    }
}
