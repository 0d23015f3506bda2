package io.filmgate.scp;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.film.Annotation;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.HardcopyImage;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.preview.FilmGeometry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A film box with its image and annotation boxes, whose UIDs are a root of its own with their numbers. */
final class FilmBox {
    private record Filled(int position, HardcopyImage image, PrintAttributes attributes, String lut) {}

    private final String imageRoot = Uid.create() + ".";
    private final String annotationRoot = Uid.create() + ".";
    private final Map<Integer, Filled> images = new TreeMap<>();
    private final Map<Integer, Annotation> annotations = new TreeMap<>();
    private final DisplayFormat format;
    private final Luts luts;
    private final ReceivedImageFiles spool;
    private PrintAttributes attributes;
    private String lut;

    FilmBox(DisplayFormat format, PrintAttributes attributes, String lut, Luts luts, ReceivedImageFiles spool) {
        this.format = format;
        this.attributes = attributes;
        this.lut = lut;
        this.luts = luts;
        this.spool = spool;
    }

    static List<DataSet> reference(String sopClass, String uid) {
        return List.of(
                new DataSet().put(Tag.REFERENCED_SOP_CLASS_UID, sopClass).put(Tag.REFERENCED_SOP_INSTANCE_UID, uid));
    }

    /** The answer carries the attributes now in force. */
    ScpResponse set(DataSet request) throws DimseStatusException {
        PrintAttributes changed = AttributeRules.FILM_BOX.changed(attributes, request);
        lut = luts.referenced(request, lut);
        attributes = changed;
        DataSet data = AttributeRules.echo(attributes).put(Tag.IMAGE_DISPLAY_FORMAT, format.text());
        if (!lut.isEmpty()) {
            data.put(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE, reference(Uid.PRESENTATION_LUT, lut));
        }
        return new ScpResponse(AttributeRules.FILM_BOX.status(request), data);
    }

    void listBoxes(DataSet into, boolean withAnnotations) {
        into.put(Tag.REFERENCED_IMAGE_BOX_SEQUENCE, references(Uid.GRAYSCALE_IMAGE_BOX, imageRoot, format.boxes()));
        if (withAnnotations && attributes.get(Tag.ANNOTATION_DISPLAY_FORMAT_ID).isPresent()) {
            into.put(
                    Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE,
                    references(Uid.ANNOTATION_BOX, annotationRoot, FilmGeometry.ANNOTATION_LINES));
        }
    }

    boolean hasImageBox(String uid) {
        return number(uid, imageRoot, format.boxes()) > 0;
    }

    boolean hasAnnotationBox(String uid) {
        return number(uid, annotationRoot, FilmGeometry.ANNOTATION_LINES) > 0;
    }

    boolean uses(String lutUid) {
        return lut.equals(lutUid)
                || images.values().stream().anyMatch(box -> box.lut().equals(lutUid));
    }

    /** The position in the message counts, since DCMTK fills the boxes in order whatever their positions. */
    ScpResponse setImage(String uid, DicomFile message) throws DimseStatusException, IOException {
        DataSet request = message.data();
        int box = number(uid, imageRoot, format.boxes());
        int position = position(request, box);
        if (request.value(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE).isEmpty()) {
            throw DimseStatusException.missing(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE);
        }
        if (request.items(Tag.BASIC_GRAYSCALE_IMAGE_SEQUENCE).isEmpty()) {
            erase(box); // PS3.4 H.4.3.1.2.1.3
            spool.discard(message.path());
            return ScpResponse.of(ScpResponse.SUCCESS);
        }
        Filled before = images.get(box);
        Filled after = new Filled(
                position,
                spool.image(message),
                AttributeRules.IMAGE_BOX.changed(before == null ? PrintAttributes.NONE : before.attributes(), request),
                luts.referenced(request, before == null ? "" : before.lut()));
        int fit = fit(film(List.of(after)));
        erase(box);
        images.put(box, after);
        return ScpResponse.of(fit == ScpResponse.SUCCESS ? AttributeRules.IMAGE_BOX.status(request) : fit);
    }

    ScpResponse setAnnotation(String uid, DataSet request, CharacterSet characterSet) throws DimseStatusException {
        int position = request.number(Tag.ANNOTATION_POSITION)
                .orElseThrow(() -> DimseStatusException.missing(Tag.ANNOTATION_POSITION));
        annotations.put(
                number(uid, annotationRoot, FilmGeometry.ANNOTATION_LINES),
                new Annotation(position, AttributeRules.text(request, Tag.TEXT_STRING, characterSet)));
        return ScpResponse.of(ScpResponse.SUCCESS);
    }

    Film film() {
        return film(List.copyOf(images.values()));
    }

    /** Success, or the warning for an image that cannot have the size it asks for (PS3.4 H.4.3.1.2.1.2). */
    static int fit(Film film) throws DimseStatusException {
        FilmGeometry sheet = new FilmGeometry(film);
        int status = ScpResponse.SUCCESS;
        for (ImageBox box : film.images()) {
            if (sheet.overflows(box)) {
                status = switch (box.attributes()
                        .get(Tag.REQUESTED_DECIMATE_CROP_BEHAVIOR)
                        .orElse("")) {
                    case "FAIL" ->
                        throw new DimseStatusException(
                                DimseStatusException.IMAGE_TOO_LARGE,
                                "image " + box.position() + " does not fit its box");
                    case "CROP" -> ScpResponse.CROPPED;
                    case "DECIMATE" -> ScpResponse.DECIMATED;
                    default -> ScpResponse.DEMAGNIFIED;
                };
            }
        }
        return status;
    }

    void delete() throws IOException {
        for (int box : List.copyOf(images.keySet())) {
            erase(box);
        }
    }

    private Film film(List<Filled> filled) {
        List<ImageBox> boxes = filled.stream()
                .map(box -> new ImageBox(
                        box.position(),
                        box.image(),
                        box.attributes(),
                        luts.find(box.lut().isEmpty() ? lut : box.lut())))
                .toList();
        return new Film(format, attributes, boxes, List.copyOf(annotations.values()), CharacterSet.UNICODE);
    }

    private int position(DataSet request, int box) throws DimseStatusException {
        int position = request.number(Tag.IMAGE_BOX_POSITION)
                .orElseThrow(() -> DimseStatusException.missing(Tag.IMAGE_BOX_POSITION));
        if (position < 1 || position > format.boxes()) {
            throw DimseStatusException.invalid(Tag.IMAGE_BOX_POSITION);
        }
        if (images.entrySet().stream()
                .anyMatch(other -> other.getKey() != box && other.getValue().position() == position)) {
            throw new DimseStatusException(
                    DimseStatusException.POSITION_COLLISION, "another image box has position " + position);
        }
        return position;
    }

    private void erase(int box) throws IOException {
        Filled erased = images.remove(box);
        if (erased != null) {
            spool.discard(erased.image().file().path());
        }
    }

    /** 0 if the UID is not one of those boxes. */
    private static int number(String uid, String root, int count) {
        String digits = uid.startsWith(root) ? uid.substring(root.length()) : "";
        return digits.matches("[1-9]\\d{0,3}") && Integer.parseInt(digits) <= count ? Integer.parseInt(digits) : 0;
    }

    private static List<DataSet> references(String sopClass, String root, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(box -> reference(sopClass, root + box).get(0))
                .toList();
    }
}
