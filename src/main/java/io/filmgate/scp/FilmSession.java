package io.filmgate.scp;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.net.SopReference;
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
    private final ReceivedImageFiles imageFiles;
    private final PrintRules rules;
    private final Map<String, FilmBox> boxes = new LinkedHashMap<>();
    private PrintAttributes attributes;
    private CharacterSet characterSet = CharacterSet.DEFAULT;
    private String lut = "";
    private boolean printed;

    FilmSession(String uid, Luts luts, ReceivedImageFiles imageFiles, PrintRules rules) {
        this.uid = uid;
        this.luts = luts;
        this.imageFiles = imageFiles;
        this.rules = rules;
        this.attributes = rules.sessionDefaults();
    }

    String uid() {
        return uid;
    }

    /** A printed film box does not count: a sender that never deletes may use its UID again. */
    boolean has(String instance) {
        FilmBox box = boxes.get(instance);
        return uid.equals(instance) || box != null && !box.isPrinted();
    }

    /** Whether it was printed from, and nothing in it is left unprinted. */
    boolean isFinished() {
        return printed && boxes.values().stream().allMatch(FilmBox::isPrinted);
    }

    void markPrinted(List<FilmBox> done) {
        printed = true;
        done.forEach(FilmBox::markPrinted);
    }

    /** The session's own options, without the lighting that only its films use. */
    PrintAttributes options() {
        return attributes.with(Tag.ILLUMINATION, "").with(Tag.REFLECTED_AMBIENT_LIGHT, "");
    }

    Film film(FilmBox box) {
        Film film = box.film(lut, characterSet);
        return film.with(film.attributes()
                .withDefault(Tag.ILLUMINATION, attributes.get(Tag.ILLUMINATION))
                .withDefault(Tag.REFLECTED_AMBIENT_LIGHT, attributes.get(Tag.REFLECTED_AMBIENT_LIGHT)));
    }

    boolean uses(String lutUid) {
        return lut.equals(lutUid) || boxes.values().stream().anyMatch(box -> box.uses(lutUid));
    }

    /** The answer carries the attributes now in force. */
    ScpResponse set(DataSet request) throws DimseStatusException {
        CharacterSet declared = characterSet(request);
        AttributeRules.Change change = AttributeRules.SESSION.change(attributes, request, declared, rules);
        lut = luts.referenced(request, lut);
        attributes = change.attributes();
        characterSet = declared;
        return change.answer(AttributeRules.echo(attributes, characterSet));
    }

    ScpResponse createBox(String boxUid, DataSet request, String imageBoxClass, boolean withAnnotations)
            throws DimseStatusException, IOException {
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
        DisplayFormat format = format(request);
        FilmBox box = new FilmBox(format, rules.boxes(format), luts, imageFiles, rules);
        ScpResponse answer = box.set(request, characterSet(request));
        if (boxes.containsKey(boxUid)) {
            deleteBox(boxUid);
        }
        box.listBoxes(
                answer.data().put(parent, List.of(SopReference.to(Uid.FILM_SESSION, uid))),
                imageBoxClass,
                withAnnotations);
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

    FilmBox findBox(Predicate<FilmBox> holds, String object) throws DimseStatusException {
        return boxes.values().stream().filter(holds).findFirst().orElseThrow(() -> DimseStatusException.noSuch(object));
    }

    /** DCMTK names its character set once, in the session. */
    CharacterSet characterSet(DataSet request) throws DimseStatusException {
        String terms = AttributeRules.text(request, Tag.SPECIFIC_CHARACTER_SET, CharacterSet.DEFAULT);
        return terms.isEmpty() ? characterSet : new CharacterSet(terms);
    }

    List<FilmBox> boxes() throws DimseStatusException {
        if (boxes.isEmpty()) {
            throw new DimseStatusException(DimseStatusException.NO_FILM_BOX, "the film session has no film box");
        }
        return List.copyOf(boxes.values());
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
        return DisplayFormat.parse(text).orElseThrow(() -> DimseStatusException.invalid(Tag.IMAGE_DISPLAY_FORMAT));
    }
}
