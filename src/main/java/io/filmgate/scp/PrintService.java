package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each request of one association means (PS3.4 Annex H). */
final class PrintService {
    private final Luts luts = new Luts();
    private final ReceivedImageFiles spool;
    private final PngFilmSink sink;
    private final boolean annotates;
    private @Nullable FilmSession session;

    PrintService(ReceivedImageFiles spool, PngFilmSink sink, boolean annotates) {
        this.spool = spool;
        this.sink = sink;
        this.annotates = annotates;
    }

    /** Any request but an image box's N-SET; {@code uid} is the object that it names or is to create. */
    ScpResponse answer(DimseMessage request, String uid, DataSet data) throws DimseStatusException, IOException {
        DimseCommand operation = request.operation().orElseThrow(PrintService::unrecognised);
        if (operation == DimseCommand.N_CREATE) {
            checkNew(uid);
        }
        if (operation == DimseCommand.N_ACTION
                && request.command().number(Tag.ACTION_TYPE_ID).orElse(0) != 1) {
            throw new DimseStatusException(DimseStatusException.NO_SUCH_ACTION, "the only action is 1, print");
        }
        String sopClass = request.sopClass();
        if (sopClass.equals(Uid.VERIFICATION) && operation == DimseCommand.C_ECHO) {
            return ScpResponse.of(ScpResponse.SUCCESS);
        }
        if (sopClass.equals(Uid.PRINTER) && operation == DimseCommand.N_GET) {
            return printer(uid, request.command().words(Tag.ATTRIBUTE_IDENTIFIER_LIST));
        }
        if (sopClass.equals(Uid.ANNOTATION_BOX) && operation == DimseCommand.N_SET) {
            return session()
                    .boxThat(box -> box.hasAnnotationBox(uid), "annotation box")
                    .setAnnotation(uid, data, session().characterSet(data));
        }
        return switch (sopClass) {
            case Uid.PRESENTATION_LUT -> lut(operation, uid, data);
            case Uid.FILM_SESSION -> filmSession(operation, uid, data);
            case Uid.FILM_BOX -> filmBox(operation, uid, data);
            default -> throw unrecognised();
        };
    }

    ScpResponse setImage(String uid, DicomFile message) throws DimseStatusException, IOException {
        return session().boxThat(box -> box.hasImageBox(uid), "image box").setImage(uid, message);
    }

    private ScpResponse lut(DimseCommand operation, String uid, DataSet data) throws DimseStatusException {
        return switch (operation) {
            case N_CREATE -> luts.create(uid, data);
            case N_DELETE -> luts.delete(uid, session != null && session.uses(uid));
            default -> throw unrecognised();
        };
    }

    private ScpResponse filmSession(DimseCommand operation, String uid, DataSet data)
            throws DimseStatusException, IOException {
        return switch (operation) {
            case N_CREATE -> open(uid, data);
            case N_SET -> session(uid).set(data);
            case N_ACTION ->
                sink.print(session(uid).films(), ScpResponse.EMPTY_SESSION, DimseStatusException.SESSION_QUEUE_FULL);
            case N_DELETE -> {
                session(uid).delete();
                session = null;
                yield ScpResponse.of(ScpResponse.SUCCESS);
            }
            default -> throw unrecognised();
        };
    }

    private ScpResponse filmBox(DimseCommand operation, String uid, DataSet data)
            throws DimseStatusException, IOException {
        return switch (operation) {
            case N_CREATE -> session().createBox(uid, data, annotates);
            case N_SET -> session().box(uid).set(data);
            case N_ACTION ->
                sink.print(
                        List.of(session().box(uid).film()),
                        ScpResponse.EMPTY_FILM,
                        DimseStatusException.FILM_QUEUE_FULL);
            case N_DELETE -> {
                session().deleteBox(uid);
                yield ScpResponse.of(ScpResponse.SUCCESS);
            }
            default -> throw unrecognised();
        };
    }

    private ScpResponse open(String uid, DataSet data) throws DimseStatusException {
        if (session != null) {
            throw new DimseStatusException(
                    DimseStatusException.DUPLICATE_INSTANCE, "an association has one film session at a time");
        }
        FilmSession opened = new FilmSession(uid, luts, spool);
        ScpResponse answer = opened.set(data);
        session = opened;
        return answer;
    }

    private void checkNew(String uid) throws DimseStatusException {
        if (!Uid.isPlausible(uid) || uid.length() > 64) {
            throw new DimseStatusException(DimseStatusException.INVALID_INSTANCE, "not a valid UID");
        }
        if (luts.has(uid) || session != null && session.has(uid)) {
            throw new DimseStatusException(DimseStatusException.DUPLICATE_INSTANCE, "the UID is in use");
        }
    }

    private FilmSession session() throws DimseStatusException {
        if (session == null) {
            throw DimseStatusException.noSuch("film session");
        }
        return session;
    }

    private FilmSession session(String uid) throws DimseStatusException {
        if (!session().uid().equals(uid)) {
            throw DimseStatusException.noSuch("film session");
        }
        return session();
    }

    private static ScpResponse printer(String uid, int[] tagWords) throws DimseStatusException {
        if (!uid.equals(Uid.PRINTER_INSTANCE)) {
            throw DimseStatusException.noSuch("printer");
        }
        Set<Integer> asked = IntStream.range(0, tagWords.length / 2)
                .mapToObj(at -> tagWords[2 * at] << 16 | tagWords[2 * at + 1])
                .collect(Collectors.toSet());
        DataSet data = new DataSet();
        new DataSet()
                .put(Tag.MANUFACTURER, "Filmgate")
                .put(Tag.MANUFACTURER_MODEL_NAME, "Virtual printer")
                .put(Tag.PRINTER_STATUS, "NORMAL")
                .put(Tag.PRINTER_STATUS_INFO, "NORMAL")
                .put(Tag.PRINTER_NAME, "VIRTUAL")
                .elements()
                .forEach((tag, value) -> {
                    if (asked.isEmpty() || asked.contains(tag)) {
                        data.put(tag, value);
                    }
                });
        return new ScpResponse(
                data.elements().keySet().containsAll(asked) ? ScpResponse.SUCCESS : ScpResponse.ATTRIBUTE_IGNORED,
                data);
    }

    private static DimseStatusException unrecognised() {
        return new DimseStatusException(
                DimseStatusException.UNRECOGNISED_OPERATION, "the SOP class has no such operation");
    }
}
