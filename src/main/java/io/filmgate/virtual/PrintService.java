package io.filmgate.virtual;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.Message;
import io.filmgate.dicom.net.Operation;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each request of one association means (PS3.4 Annex H). */
final class PrintService {
    private final Luts luts = new Luts();
    private final ImageSpool spool;
    private final Tray tray;
    private final boolean annotates;
    private @Nullable FilmSession session;

    PrintService(ImageSpool spool, Tray tray, boolean annotates) {
        this.spool = spool;
        this.tray = tray;
        this.annotates = annotates;
    }

    /** Any request but an image box's N-SET; {@code uid} is the object that it names or is to create. */
    Answer answer(Message request, String uid, DataSet data) throws Refusal, IOException {
        Operation operation = request.operation().orElseThrow(PrintService::unrecognised);
        if (operation == Operation.N_CREATE) {
            checkNew(uid);
        }
        if (operation == Operation.N_ACTION
                && request.command().number(Tag.ACTION_TYPE_ID).orElse(0) != 1) {
            throw new Refusal(Refusal.NO_SUCH_ACTION, "the only action is 1, print");
        }
        String sopClass = request.sopClass();
        if (sopClass.equals(Uid.VERIFICATION) && operation == Operation.C_ECHO) {
            return Answer.of(Answer.SUCCESS);
        }
        if (sopClass.equals(Uid.PRINTER) && operation == Operation.N_GET) {
            return printer(uid, request.command().words(Tag.ATTRIBUTE_IDENTIFIER_LIST));
        }
        if (sopClass.equals(Uid.ANNOTATION_BOX) && operation == Operation.N_SET) {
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

    Answer setImage(String uid, DicomFile message) throws Refusal, IOException {
        return session().boxThat(box -> box.hasImageBox(uid), "image box").setImage(uid, message);
    }

    private Answer lut(Operation operation, String uid, DataSet data) throws Refusal {
        return switch (operation) {
            case N_CREATE -> luts.create(uid, data);
            case N_DELETE -> luts.delete(uid, session != null && session.uses(uid));
            default -> throw unrecognised();
        };
    }

    private Answer filmSession(Operation operation, String uid, DataSet data) throws Refusal, IOException {
        return switch (operation) {
            case N_CREATE -> open(uid, data);
            case N_SET -> session(uid).set(data);
            case N_ACTION -> tray.print(session(uid).films(), Answer.EMPTY_SESSION, Refusal.SESSION_QUEUE_FULL);
            case N_DELETE -> {
                session(uid).delete();
                session = null;
                yield Answer.of(Answer.SUCCESS);
            }
            default -> throw unrecognised();
        };
    }

    private Answer filmBox(Operation operation, String uid, DataSet data) throws Refusal, IOException {
        return switch (operation) {
            case N_CREATE -> session().createBox(uid, data, annotates);
            case N_SET -> session().box(uid).set(data);
            case N_ACTION -> tray.print(List.of(session().box(uid).film()), Answer.EMPTY_FILM, Refusal.FILM_QUEUE_FULL);
            case N_DELETE -> {
                session().deleteBox(uid);
                yield Answer.of(Answer.SUCCESS);
            }
            default -> throw unrecognised();
        };
    }

    private Answer open(String uid, DataSet data) throws Refusal {
        if (session != null) {
            throw new Refusal(Refusal.DUPLICATE_INSTANCE, "an association has one film session at a time");
        }
        FilmSession opened = new FilmSession(uid, luts, spool);
        Answer answer = opened.set(data);
        session = opened;
        return answer;
    }

    private void checkNew(String uid) throws Refusal {
        if (!Uid.isPlausible(uid) || uid.length() > 64) {
            throw new Refusal(Refusal.INVALID_INSTANCE, "not a valid UID");
        }
        if (luts.has(uid) || session != null && session.has(uid)) {
            throw new Refusal(Refusal.DUPLICATE_INSTANCE, "the UID is in use");
        }
    }

    private FilmSession session() throws Refusal {
        if (session == null) {
            throw Refusal.noSuch("film session");
        }
        return session;
    }

    private FilmSession session(String uid) throws Refusal {
        if (!session().uid().equals(uid)) {
            throw Refusal.noSuch("film session");
        }
        return session();
    }

    private static Answer printer(String uid, int[] tagWords) throws Refusal {
        if (!uid.equals(Uid.PRINTER_INSTANCE)) {
            throw Refusal.noSuch("printer");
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
        return new Answer(
                data.elements().keySet().containsAll(asked) ? Answer.SUCCESS : Answer.ATTRIBUTE_IGNORED, data);
    }

    private static Refusal unrecognised() {
        return new Refusal(Refusal.UNRECOGNISED_OPERATION, "the SOP class has no such operation");
    }
}
