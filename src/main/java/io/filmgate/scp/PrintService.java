package io.filmgate.scp;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseMessage;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What each print request of one association means (PS3.4 Annex H). */
final class PrintService {
    private static final int MOST_IGNORED_NAMED = 12;

    /** Serial number, software versions, and date and time of calibration. Many senders ask, so they get no warning. */
    private static final Map<Integer, Vr> UNKNOWN_OF_PRINTER =
            Map.of(0x00181000, Vr.LO, 0x00181020, Vr.LO, 0x00181200, Vr.DA, 0x00181201, Vr.TM);

    private final Luts luts = new Luts();
    private final ReceivedImageFiles imageFiles;
    private final PrintBackend backend;
    private final PrintJobService printJobs;
    private final Set<String> ignored = new LinkedHashSet<>();
    private final boolean annotates;
    private @Nullable FilmSession session;
    private boolean densityLimited;

    PrintService(ReceivedImageFiles imageFiles, PrintBackend backend, PrintJobService printJobs, boolean annotates) {
        this.printJobs = printJobs;
        this.imageFiles = imageFiles;
        this.backend = backend;
        this.annotates = annotates;
    }

    /** Any request but an image box's N-SET; {@code uid} is the object that it names or is to create. */
    ScpResponse answer(DimseMessage request, String uid, DataSet data, String imageBoxClass)
            throws DimseStatusException, IOException {
        DimseCommand operation = request.operation().orElseThrow(PrintService::unrecognised);
        if (operation == DimseCommand.N_CREATE) {
            checkNew(request.sopClass(), uid);
        }
        if (operation == DimseCommand.N_ACTION
                && request.command().number(Tag.ACTION_TYPE_ID).orElse(0) != 1) {
            throw new DimseStatusException(DimseStatusException.NO_SUCH_ACTION, "the only action is 1, print");
        }
        String sopClass = request.sopClass();
        if (sopClass.equals(Uid.PRINTER) && operation == DimseCommand.N_GET) {
            return printer(backend.status(), Set.copyOf(request.tags(Tag.ATTRIBUTE_IDENTIFIER_LIST)));
        }
        if (sopClass.equals(Uid.ANNOTATION_BOX) && operation == DimseCommand.N_SET) {
            FilmBox box = session().findBox(any -> any.hasAnnotationBox(uid), "annotation box");
            return noteChanges(data, box.setAnnotation(uid, data, session().characterSet(data)));
        }
        return switch (sopClass) {
            case Uid.PRESENTATION_LUT -> lut(operation, uid, data);
            case Uid.FILM_SESSION -> filmSession(operation, uid, data);
            case Uid.FILM_BOX -> filmBox(operation, uid, data, imageBoxClass);
            default -> throw unrecognised();
        };
    }

    ScpResponse setImage(String uid, DicomFile message) throws DimseStatusException, IOException {
        FilmBox box = session().findBox(any -> any.hasImageBox(uid), "image box");
        DataSet data = message.data();
        return noteChanges(data, box.setImage(uid, message, session().characterSet(data)));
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
            case N_CREATE -> noteChanges(data, open(uid, data));
            case N_SET -> noteChanges(data, session(uid).set(data));
            case N_ACTION ->
                print(session(uid).boxes(), ScpResponse.EMPTY_SESSION, DimseStatusException.SESSION_QUEUE_FULL);
            case N_DELETE -> {
                session(uid).delete();
                session = null;
                yield ScpResponse.of(ScpResponse.SUCCESS);
            }
            default -> throw unrecognised();
        };
    }

    private ScpResponse filmBox(DimseCommand operation, String uid, DataSet data, String imageBoxClass)
            throws DimseStatusException, IOException {
        return switch (operation) {
            case N_CREATE -> noteChanges(data, session().createBox(uid, data, imageBoxClass, annotates));
            case N_SET ->
                noteChanges(data, session().box(uid).set(data, session().characterSet(data)));
            case N_ACTION ->
                print(List.of(session().box(uid)), ScpResponse.EMPTY_FILM, DimseStatusException.FILM_QUEUE_FULL);
            case N_DELETE -> {
                session().deleteBox(uid);
                yield ScpResponse.of(ScpResponse.SUCCESS);
            }
            default -> throw unrecognised();
        };
    }

    /** Carries out an N-ACTION, which has its own statuses for a blank page and a full queue. */
    private ScpResponse print(List<FilmBox> boxes, int blank, int queueFull) throws DimseStatusException {
        int status = ScpResponse.SUCCESS;
        List<Film> films = new ArrayList<>();
        for (FilmBox box : boxes) {
            Film film = session().film(box);
            status = Math.max(
                    status, film.images().isEmpty() ? blank : backend.rules().fit(film));
            if (!film.images().isEmpty()) {
                films.add(film);
            }
        }
        DataSet answer = new DataSet();
        if (!films.isEmpty()) {
            PrintAttributes options = session().options();
            boolean uncollated = films.size() > 1
                    && options.number(Tag.NUMBER_OF_COPIES).orElse(1) > 1
                    && !backend.rules().collates();
            status = Math.max(status, uncollated ? ScpResponse.NOT_COLLATED : ScpResponse.SUCCESS);
            try {
                printJobs.add(
                        backend.print(new PrintJob(
                                options, films, PrintJob.Purpose.ORDINARY, warnings(boxes.size() - films.size()))),
                        answer);
            } catch (IOException problem) {
                // A full queue tells the client that it is safe to send everything again.
                throw new DimseStatusException(queueFull, "cannot take the film: " + ErrorMessages.cause(problem));
            }
        }
        session().markPrinted(boxes);
        return new ScpResponse(status, answer);
    }

    private List<String> warnings(int blankFilms) {
        List<String> warnings = new ArrayList<>();
        if (!ignored.isEmpty()) {
            warnings.add("the sender gave attributes that are not passed on: " + String.join(", ", ignored));
        }
        if (densityLimited) {
            warnings.add("the sender asked for a density outside the printer's range, so the printer's limit is used");
        }
        if (blankFilms > 0) {
            warnings.add("films with no image were left out: " + blankFilms);
        }
        return warnings;
    }

    /** Keeps what was not taken as it was asked, for the receipt. */
    private ScpResponse noteChanges(DataSet request, ScpResponse answer) {
        for (int code : answer.ignored()) {
            Tag tag = Tag.of(code);
            if (ignored.size() < MOST_IGNORED_NAMED) {
                ignored.add(tag == null ? Tag.format(code) : tag.describe());
            }
        }
        if (request.hadPrivateElements()) {
            ignored.add("private attributes");
        }
        densityLimited |= answer.status() == ScpResponse.DENSITY_OUT_OF_RANGE;
        return answer;
    }

    /** A finished session gives way, for senders that never delete one. */
    private ScpResponse open(String uid, DataSet data) throws DimseStatusException, IOException {
        if (session != null && !session.isFinished()) {
            throw new DimseStatusException(
                    DimseStatusException.DUPLICATE_INSTANCE, "an association has one film session at a time");
        }
        FilmSession opened = new FilmSession(uid, luts, imageFiles, backend.rules());
        ScpResponse answer = opened.set(data);
        if (session != null) {
            session.delete();
        }
        ignored.clear();
        densityLimited = false;
        session = opened;
        return answer;
    }

    private void checkNew(String sopClass, String uid) throws DimseStatusException {
        if (!Uid.isPlausible(uid) || uid.length() > 64) {
            throw new DimseStatusException(DimseStatusException.INVALID_INSTANCE, "not a valid UID");
        }
        // A finished session's own UID and its LUT's may come again from a sender that never deletes.
        boolean reusable = session != null && session.isFinished() && !sopClass.equals(Uid.FILM_BOX);
        if (!reusable && (luts.has(uid) || session != null && session.has(uid))) {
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

    /** There is one printer, so the instance UID is not looked at. */
    private static ScpResponse printer(PrintBackend.Condition printer, Set<Integer> asked) {
        DataSet data = new DataSet();
        UNKNOWN_OF_PRINTER.forEach((tag, vr) -> {
            if (asked.contains(tag)) {
                data.put(tag, new Value.Bytes(vr, new byte[0]));
            }
        });
        data.put(Tag.MANUFACTURER, "Filmgate")
                .put(Tag.MANUFACTURER_MODEL_NAME, printer.model())
                .put(Tag.PRINTER_STATUS, printer.status())
                .put(Tag.PRINTER_STATUS_INFO, printer.info())
                .put(Tag.PRINTER_NAME, printer.name());
        return ScpResponse.toGet(data, asked);
    }

    static DimseStatusException unrecognised() {
        return new DimseStatusException(
                DimseStatusException.UNRECOGNISED_OPERATION, "the SOP class has no such operation");
    }
}
