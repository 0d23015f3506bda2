package io.filmgate.printer.dimse;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.dicom.net.DimseCommand;
import io.filmgate.dicom.net.DimseListener;
import io.filmgate.dicom.net.SopReference;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.pixels.ImagePixelModule;
import io.filmgate.printer.PrintFailureException;
import io.filmgate.printer.dimse.PrinterDimseClient.Answer;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.WarningCollector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out what a printer takes by creating film sessions and boxes, and deleting them. It has no way to send N-ACTION. */
final class TrialFilms implements AutoCloseable {
    private static final int IMAGE_SIDE = 64;
    private static final DisplayFormat SINGLE = DisplayFormat.standard(1, 1);

    /** What the printer said of a session and a film box of its own choosing. */
    record Defaults(String medium, String filmSize) {}

    private interface Trial {
        boolean succeeds(PrinterDimseClient dimse) throws PrintFailureException;
    }

    private interface FilmTrial {
        boolean succeeds(Answer filmBox) throws PrintFailureException;
    }

    private final AssociationOpener opener;
    private final String metaClass;
    private final StatusInterpreter statuses = new StatusInterpreter(new WarningCollector());
    private @Nullable PrinterDimseClient link;
    private boolean ownUids;

    /** The session that film boxes are tried in; empty while there is none. */
    private String session = "";

    TrialFilms(AssociationOpener opener, String metaClass) {
        this.opener = opener;
        this.metaClass = metaClass;
    }

    /** Throws unless the printer takes a plain film, since every trial would then seem to be refused. */
    Defaults plainFilm() throws PrintFailureException {
        Answer made = beginPlainSession();
        if (session.isEmpty()) {
            ownUids = true; // It names nothing that it creates.
            close();
            return plainFilm();
        }
        Answer film = require(create("film box", Uid.FILM_BOX, filmBox(SINGLE, new DataSet())));
        close();
        return new Defaults(made.data().text(Tag.MEDIUM_TYPE), film.data().text(Tag.FILM_SIZE_ID));
    }

    boolean takesMedium(String medium) throws PrintFailureException {
        return attempt(dimse -> {
            endSession();
            DimseRequest create =
                    create("film session", Uid.FILM_SESSION, plainSession().put(Tag.MEDIUM_TYPE, medium));
            Answer made = connected().ask(create);
            statuses.requireNotBusy(create, made);
            session = made.status().isFailure() ? "" : uidOf(create, made);
            boolean taken = kept(made, Tag.MEDIUM_TYPE, medium);
            endSession();
            return taken;
        });
    }

    boolean takes(DisplayFormat format, String orientation) throws PrintFailureException {
        return tryFilm(
                format,
                new DataSet().put(Tag.FILM_ORIENTATION, orientation),
                film -> kept(film, Tag.IMAGE_DISPLAY_FORMAT, format.text())
                        && kept(film, Tag.FILM_ORIENTATION, orientation)
                        && film.data().items(Tag.REFERENCED_IMAGE_BOX_SEQUENCE).size() == format.boxes());
    }

    /** For an attribute of the film box. */
    boolean takes(Tag tag, String value) throws PrintFailureException {
        return tryFilm(SINGLE, new DataSet().put(tag, value), film -> kept(film, tag, value));
    }

    /** Sets a small black image, in a box with these attributes. */
    boolean takesImage(int bits, DataSet attributes) throws PrintFailureException {
        int bytes = bits > 8 ? 2 : 1;
        DataSet image = ImagePixelModule.of(IMAGE_SIDE, IMAGE_SIDE, bits, false, "")
                .putInto(new DataSet(), new Value.Bytes(Vr.OW, new byte[IMAGE_SIDE * IMAGE_SIDE * bytes]));
        attributes.put(Tag.IMAGE_BOX_POSITION, 1).put(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE, List.of(image));
        return tryFilm(SINGLE, new DataSet(), film -> {
            String box = film.data().item(Tag.REFERENCED_IMAGE_BOX_SEQUENCE).text(Tag.REFERENCED_SOP_INSTANCE_UID);
            DimseRequest set =
                    new DimseRequest(DimseCommand.N_SET, "image box", Uid.GRAYSCALE_IMAGE_BOX, box, attributes);
            return connected().ask(set).status().isSuccess();
        });
    }

    @Override
    public void close() {
        PrinterDimseClient open = link;
        if (open != null) {
            try (open) {
                if (!session.isEmpty()) {
                    open.ask(delete("film session", Uid.FILM_SESSION, session));
                }
            } catch (PrintFailureException lost) {
                // A session ends with its association.
            }
        }
        link = null;
        session = "";
    }

    private boolean tryFilm(DisplayFormat format, DataSet attributes, FilmTrial trial) throws PrintFailureException {
        if (session.isEmpty()) {
            beginPlainSession();
        }
        return attempt(dimse -> {
            DimseRequest create = create("film box", Uid.FILM_BOX, filmBox(format, attributes));
            Answer film = dimse.ask(create);
            statuses.requireNotBusy(create, film);
            if (film.status().isFailure()) {
                return false;
            }
            boolean taken = trial.succeeds(film);
            if (dimse.ask(delete("film box", Uid.FILM_BOX, uidOf(create, film)))
                    .status()
                    .isFailure()) {
                close(); // Some printers have room for only one.
            }
            return taken;
        });
    }

    /** Some printers refuse a value by breaking the connection. One that falls silent or stays away ends the trials. */
    private boolean attempt(Trial trial) throws PrintFailureException {
        PrinterDimseClient dimse = connected();
        try {
            return trial.succeeds(dimse);
        } catch (PrintFailureException failure) {
            session = "";
            close();
            if (failure.problem().code() != ProblemCode.LINK_LOST) {
                throw failure;
            }
            return false;
        }
    }

    private Answer beginPlainSession() throws PrintFailureException {
        DimseRequest create = create("film session", Uid.FILM_SESSION, plainSession());
        Answer made = require(create);
        session = uidOf(create, made);
        return made;
    }

    private static String uidOf(DimseRequest create, Answer made) {
        return made.message().sopInstance().isEmpty()
                ? create.instance()
                : made.message().sopInstance();
    }

    private void endSession() throws PrintFailureException {
        String open = session;
        session = "";
        if (!open.isEmpty()
                && connected()
                        .ask(delete("film session", Uid.FILM_SESSION, open))
                        .status()
                        .isFailure()) {
            close();
        }
    }

    private Answer require(DimseRequest step) throws PrintFailureException {
        Answer answer = connected().ask(step);
        statuses.check(step, answer);
        return answer;
    }

    private PrinterDimseClient connected() throws PrintFailureException {
        if (link == null) {
            List<String> classes = List.of(metaClass);
            link = new PrinterDimseClient(opener.open(classes), classes, DimseListener.NONE, statuses.warnings());
        }
        if (link.printContext().isEmpty()) {
            throw opener.printClassRefused();
        }
        return link;
    }

    /** A printer may also turn a value down with a warning, or by answering with another. */
    private static boolean kept(Answer answer, Tag tag, String value) {
        String echoed = answer.data().text(tag).replace(" ", "");
        return answer.status().isSuccess() && (echoed.isEmpty() || echoed.equals(value.replace(" ", "")));
    }

    private static DataSet plainSession() {
        return new DataSet().put(Tag.NUMBER_OF_COPIES, "1");
    }

    private DataSet filmBox(DisplayFormat format, DataSet attributes) {
        return attributes
                .put(Tag.IMAGE_DISPLAY_FORMAT, format.text())
                .put(Tag.REFERENCED_FILM_SESSION_SEQUENCE, List.of(SopReference.to(Uid.FILM_SESSION, session)));
    }

    private DimseRequest create(String object, String sopClass, DataSet data) {
        return new DimseRequest(DimseCommand.N_CREATE, object, sopClass, ownUids ? Uid.create() : "", data);
    }

    private static DimseRequest delete(String object, String sopClass, String uid) {
        return new DimseRequest(DimseCommand.N_DELETE, object, sopClass, uid, new DataSet());
    }
}
