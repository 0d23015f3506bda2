package io.filmgate.scp;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.PrintAttributes;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A film session and its film boxes (PS3.4 H.4.1, H.4.2). */
final class FilmSession {
    private static final int MAX_FILM_BOXES = 1024;

    private final String uid;
    private final Luts luts;
    private final ReceivedImageFiles spool;
    private final Map<String, FilmBox> boxes = new LinkedHashMap<>();
    private PrintAttributes attributes = AttributeRules.SESSION.defaults();
    private CharacterSet characterSet = CharacterSet.DEFAULT;
    private String lut = "";

    FilmSession(String uid, Luts luts, ReceivedImageFiles spool) {
        this.uid = uid;
        this.luts = luts;
        this.spool = spool;
    }

    String uid() {
        return uid;
    }

    boolean has(String instance) {
        return uid.equals(instance) || boxes.containsKey(instance);
    }

    boolean uses(String lutUid) {
        return lut.equals(lutUid) || boxes.values().stream().anyMatch(box -> box.uses(lutUid));
    }

    /** The answer carries the attributes now in force. */
    ScpResponse set(DataSet request) throws DimseStatusException {
        PrintAttributes changed = AttributeRules.SESSION.changed(attributes, request);
        lut = luts.referenced(request, lut);
        attributes = changed;
        characterSet = characterSet(request);
        DataSet data = AttributeRules.echo(attributes);
        if (!characterSet.terms().isEmpty()) {
            data.put(Tag.SPECIFIC_CHARACTER_SET, characterSet.terms());
        }
        return new ScpResponse(AttributeRules.SESSION.status(request), data);
    }

    ScpResponse createBox(String boxUid, DataSet request, boolean withAnnotations) throws DimseStatusException {
        Tag parent = Tag.REFERENCED_FILM_SESSION_SEQUENCE;
        if (request.items(parent).isEmpty()) {
            throw DimseStatusException.missing(parent);
        }
        if (!request.item(parent).text(Tag.REFERENCED_SOP_INSTANCE_UID).equals(uid)) {
            throw DimseStatusException.invalid(parent);
        }
        if (boxes.size() >= MAX_FILM_BOXES) {
            throw new DimseStatusException(
                    DimseStatusException.RESOURCE_LIMITATION, "too many film boxes; delete printed ones");
        }
        PrintAttributes inherited = AttributeRules.FILM_BOX
                .defaults()
                .withDefault(Tag.ILLUMINATION, attributes.get(Tag.ILLUMINATION))
                .withDefault(Tag.REFLECTED_AMBIENT_LIGHT, attributes.get(Tag.REFLECTED_AMBIENT_LIGHT));
        FilmBox box = new FilmBox(format(request), inherited, lut, luts, spool);
        ScpResponse answer = box.set(request);
        box.listBoxes(answer.data().put(parent, FilmBox.reference(Uid.FILM_SESSION, uid)), withAnnotations);
        boxes.put(boxUid, box);
        return answer;
    }

    FilmBox box(String boxUid) throws DimseStatusException {
        FilmBox box = boxes.get(boxUid);
        if (box == null) {
            throw DimseStatusException.noSuch("film box");
        }
        return box;
    }

    FilmBox boxThat(Predicate<FilmBox> holds, String object) throws DimseStatusException {
        return boxes.values().stream().filter(holds).findFirst().orElseThrow(() -> DimseStatusException.noSuch(object));
    }

    /** DCMTK names its character set once, in the session. */
    CharacterSet characterSet(DataSet request) throws DimseStatusException {
        String terms = AttributeRules.text(request, Tag.SPECIFIC_CHARACTER_SET, CharacterSet.DEFAULT);
        return terms.isEmpty() ? characterSet : new CharacterSet(terms);
    }

    List<Film> films() throws DimseStatusException {
        if (boxes.isEmpty()) {
            throw new DimseStatusException(DimseStatusException.NO_FILM_BOX, "the film session has no film box");
        }
        return boxes.values().stream().map(FilmBox::film).toList();
    }

    void deleteBox(String boxUid) throws DimseStatusException, IOException {
        box(boxUid).delete();
        boxes.remove(boxUid);
    }

    void delete() throws IOException {
        for (FilmBox box : boxes.values()) {
            box.delete();
        }
    }

    private static DisplayFormat format(DataSet request) throws DimseStatusException {
        String text = AttributeRules.text(request, Tag.IMAGE_DISPLAY_FORMAT, CharacterSet.DEFAULT);
        if (text.isEmpty()) {
            throw DimseStatusException.missing(Tag.IMAGE_DISPLAY_FORMAT);
        }
        return DisplayFormat.parse(text)
                .filter(format -> !format.lines().isEmpty())
                .orElseThrow(() -> new DimseStatusException(
                        DimseStatusException.INVALID_VALUE, "the display format must be STANDARD, ROW or COL"));
    }
}
