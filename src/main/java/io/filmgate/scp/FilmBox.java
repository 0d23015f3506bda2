package io.filmgate.scp;

import io.filmgate.dicom.CharacterSet;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.net.SopReference;
import io.filmgate.film.Annotation;
import io.filmgate.film.DisplayFormat;
import io.filmgate.film.Film;
import io.filmgate.film.ImageBox;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.preview.FilmGeometry;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A film box with its image and annotation boxes, whose UIDs are a root of its own with their numbers. */
final class FilmBox {
    /** An image box that has been set. Its attributes may come before its image. */
    private record Filled(int position, Optional<HardcopyImage> image, PrintAttributes attributes, String lut) {}

    private final String imageRoot = Uid.create() + ".";
    private final String annotationRoot = Uid.create() + ".";
    private final Map<Integer, Filled> images = new TreeMap<>();
    private final Map<Integer, Annotation> annotations = new TreeMap<>();
    private final DisplayFormat format;
    private final int boxCount;
    private final Luts luts;
    private final ReceivedImageFiles imageFiles;
    private final PrintRules rules;
    private PrintAttributes attributes;
    private String lut = "";
    private boolean printed;

    FilmBox(DisplayFormat format, int boxCount, Luts luts, ReceivedImageFiles imageFiles, PrintRules rules) {
        this.format = format;
        this.boxCount = boxCount;
        this.attributes = rules.filmBoxDefaults();
        this.rules = rules;
        this.luts = luts;
        this.imageFiles = imageFiles;
    }

    /** The answer carries the attributes now in force. */
    ScpResponse set(DataSet request, CharacterSet characterSet) throws DimseStatusException {
        String layout = request.text(Tag.IMAGE_DISPLAY_FORMAT);
        if (!layout.isEmpty() && !DisplayFormat.parse(layout).equals(Optional.of(format))) {
            throw new DimseStatusException(DimseStatusException.INVALID_VALUE, "the display format cannot be changed");
        }
        AttributeRules.Change change = AttributeRules.FILM_BOX.change(attributes, request, characterSet, rules);
        lut = luts.referenced(request, lut);
        attributes = change.attributes();
        DataSet data = AttributeRules.echo(attributes, characterSet).put(Tag.IMAGE_DISPLAY_FORMAT, format.text());
        if (!lut.isEmpty()) {
            data.put(Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE, List.of(SopReference.to(Uid.PRESENTATION_LUT, lut)));
        }
        return change.answer(data);
    }

    void listBoxes(DataSet into, String imageBoxClass, boolean withAnnotations) {
        into.put(Tag.REFERENCED_IMAGE_BOX_SEQUENCE, references(imageBoxClass, imageRoot, boxCount));
        if (withAnnotations && attributes.get(Tag.ANNOTATION_DISPLAY_FORMAT_ID).isPresent()) {
            into.put(
                    Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE,
                    references(Uid.ANNOTATION_BOX, annotationRoot, FilmGeometry.ANNOTATION_LINES));
        }
    }

    boolean hasImageBox(String uid) {
        return number(uid, imageRoot, boxCount) > 0;
    }

    boolean hasAnnotationBox(String uid) {
        return number(uid, annotationRoot, FilmGeometry.ANNOTATION_LINES) > 0;
    }

    boolean isPrinted() {
        return printed;
    }

    void markPrinted() {
        printed = true;
    }

    boolean uses(String lutUid) {
        return lut.equals(lutUid)
                || images.values().stream().anyMatch(box -> box.lut().equals(lutUid));
    }

    /** The position in the message counts, since DCMTK fills the boxes in order whatever their positions. */
    ScpResponse setImage(String uid, DicomFile message, CharacterSet characterSet)
            throws DimseStatusException, IOException {
        DataSet request = message.data();
        int box = number(uid, imageRoot, boxCount);
        Filled before = images.getOrDefault(box, new Filled(box, Optional.empty(), PrintAttributes.NONE, ""));
        boolean keepsImage =
                request.value(ReceivedImageFiles.imageSequence(request)).isEmpty();
        Optional<HardcopyImage> image = keepsImage ? before.image() : received(message, characterSet);
        AttributeRules.Change change =
                AttributeRules.IMAGE_BOX.change(before.attributes(), request, characterSet, rules);
        Filled after = new Filled(
                position(request, box, before.position(), image.isPresent()),
                image,
                change.attributes(),
                luts.referenced(request, before.lut()));
        int fit = rules.fit(film(List.of(after), "", characterSet));
        if (!keepsImage) {
            erase(box);
        }
        if (keepsImage || image.isEmpty()) {
            imageFiles.discard(message.path());
        }
        images.put(box, after);
        printed = false;
        return new ScpResponse(fit == ScpResponse.SUCCESS ? change.status() : fit, new DataSet(), change.ignored());
    }

    ScpResponse setAnnotation(String uid, DataSet request, CharacterSet characterSet) throws DimseStatusException {
        int position = request.number(Tag.ANNOTATION_POSITION)
                .orElseThrow(() -> DimseStatusException.missing(Tag.ANNOTATION_POSITION));
        AttributeRules.text(request, Tag.TEXT_STRING, characterSet); // It refuses a text that is too long.
        annotations.put(
                number(uid, annotationRoot, FilmGeometry.ANNOTATION_LINES),
                Annotation.read(position, request, characterSet));
        return AttributeRules.ANNOTATION_BOX
                .change(PrintAttributes.NONE, request, characterSet, rules)
                .answer(new DataSet());
    }

    /** {@code sessionLut} applies where neither the film box nor an image box names one. */
    Film film(String sessionLut, CharacterSet characterSet) {
        return film(List.copyOf(images.values()), sessionLut, characterSet);
    }

    void delete() throws IOException {
        for (int box : List.copyOf(images.keySet())) {
            erase(box);
        }
    }

    private Film film(List<Filled> filled, String sessionLut, CharacterSet characterSet) {
        String filmLut = lut.isEmpty() ? sessionLut : lut;
        List<ImageBox> boxes = filled.stream()
                .filter(box -> box.image().isPresent())
                .sorted(Comparator.comparingInt(Filled::position))
                .map(box -> new ImageBox(
                        box.position(),
                        box.image().orElseThrow(),
                        box.attributes(),
                        luts.find(box.lut().isEmpty() ? filmLut : box.lut())))
                .toList();
        return new Film(format, attributes, boxes, List.copyOf(annotations.values()), characterSet);
    }

    /** An empty sequence erases the image (PS3.4 H.4.3.1.2.1.3). Some senders write that as an item with no pixels. */
    private Optional<HardcopyImage> received(DicomFile message, CharacterSet characterSet)
            throws DimseStatusException, IOException {
        DataSet item = message.data().item(ReceivedImageFiles.imageSequence(message.data()));
        boolean hasPixels = item.value(Tag.PIXEL_DATA)
                .filter(value -> !(value instanceof Value.Bulk bulk && bulk.length() == 0))
                .isPresent();
        if (!hasPixels && item.number(Tag.ROWS).orElse(0) == 0) {
            return Optional.empty();
        }
        HardcopyImage image = imageFiles.image(message, characterSet);
        rules.check(image);
        return Optional.of(image);
    }

    private int position(DataSet request, int box, int before, boolean hasImage) throws DimseStatusException {
        int position = request.number(Tag.IMAGE_BOX_POSITION).orElse(before);
        if (position < 1 || position > boxCount) {
            throw DimseStatusException.invalid(Tag.IMAGE_BOX_POSITION);
        }
        if (hasImage
                && images.entrySet().stream()
                        .filter(other -> other.getKey() != box
                                && other.getValue().image().isPresent())
                        .anyMatch(other -> other.getValue().position() == position)) {
            throw new DimseStatusException(
                    DimseStatusException.POSITION_COLLISION, "another image box has position " + position);
        }
        return position;
    }

    private void erase(int box) throws IOException {
        Filled erased = images.remove(box);
        if (erased != null && erased.image().isPresent()) {
            imageFiles.discard(erased.image().get().file().path());
        }
    }

    /** 0 if the UID is not one of those boxes. */
    private static int number(String uid, String root, int count) {
        String digits = uid.startsWith(root) ? uid.substring(root.length()) : "";
        return digits.matches("[1-9]\\d{0,3}") && Integer.parseInt(digits) <= count ? Integer.parseInt(digits) : 0;
    }

    private static List<DataSet> references(String sopClass, String root, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(box -> SopReference.to(sopClass, root + box))
                .toList();
    }
}
