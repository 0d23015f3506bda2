package io.filmgate.testing;

import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.DataSetReader;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.TransferSyntax;
import io.filmgate.dicom.Uid;
import io.filmgate.dicom.Value;
import io.filmgate.dicom.Vr;
import io.filmgate.film.DisplayFormat;
import io.filmgate.testing.ScriptedPrinter.Image;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What one association has made on a {@link ScriptedPrinter}. A misuse is a runtime exception. */
final class ScriptedObjects {
    private record FilmBox(DataSet attributes, List<String> imageBoxes, List<String> annotationBoxes) {}

    private final ScriptedPrinter printer;
    private final Map<String, DataSet> luts = new HashMap<>();
    private final Map<String, DataSet> sessions = new HashMap<>();
    private final Map<String, FilmBox> films = new LinkedHashMap<>();
    private final Map<String, Image> images = new HashMap<>();
    private final Map<String, DataSet> annotations = new HashMap<>();

    ScriptedObjects(ScriptedPrinter printer) {
        this.printer = printer;
    }

    /** Gives the attributes of the answer. */
    DataSet carryOut(String step, String uid, byte[] bytes, TransferSyntax syntax) throws IOException {
        DataSet data = DataSetReader.decode(bytes, syntax, step);
        switch (step) {
            case "get printer" -> {
                return new DataSet()
                        .put(Tag.MANUFACTURER_MODEL_NAME, "Scripted")
                        .put(Tag.PRINTER_STATUS, printer.printerStatus)
                        .put(Tag.PRINTER_STATUS_INFO, printer.printerStatusInfo);
            }
            case "get configuration" -> {
                return printer.configuration;
            }
            case "get job" -> {
                String[] status = (printer.jobStatus + ":NORMAL").split(":", 3);
                return new DataSet().put(Tag.EXECUTION_STATUS, status[0]).put(Tag.EXECUTION_STATUS_INFO, status[1]);
            }
            case "create film" -> {
                return createFilm(uid, data);
            }
            case "create lut" -> luts.put(uid, data);
            case "create session" -> {
                require(sessions.isEmpty(), "a second film session");
                sessions.put(uid, data);
            }
            case "set image" -> {
                require(
                        films.values().stream()
                                .anyMatch(film -> film.imageBoxes().contains(uid)),
                        "no such image box");
                images.put(uid, new Image(data, printer.keepsPixels ? pixels(data, bytes, syntax) : new int[0]));
            }
            case "set annotation" -> {
                require(
                        films.values().stream()
                                .anyMatch(film -> film.annotationBoxes().contains(uid)),
                        "no such annotation box");
                annotations.put(uid, data);
            }
            case "action film" -> print(films.get(uid), "film");
            case "action session" -> {
                require(sessions.containsKey(uid), "no such session");
                films.values().forEach(film -> print(film, "session"));
            }
            case "delete film" -> require(films.remove(uid) != null, "no such film box");
            case "delete session" -> {
                require(sessions.remove(uid) != null, "no such session");
                films.clear();
            }
            case "delete lut" -> require(luts.remove(uid) != null, "no such LUT");
            default -> require(step.equals("echo verification"), step + " is not offered");
        }
        return new DataSet();
    }

    private DataSet createFilm(String uid, DataSet data) {
        int boxes = DisplayFormat.parse(data.text(Tag.IMAGE_DISPLAY_FORMAT))
                .orElseThrow()
                .boxes();
        boolean annotated = data.value(Tag.ANNOTATION_DISPLAY_FORMAT_ID).isPresent();
        FilmBox film = new FilmBox(
                data, uids(Math.min(boxes, printer.mostImageBoxes)), uids(annotated ? printer.annotationBoxes : 0));
        films.put(uid, film);
        return new DataSet()
                .put(Tag.REFERENCED_IMAGE_BOX_SEQUENCE, references(Uid.GRAYSCALE_IMAGE_BOX, film.imageBoxes()))
                .put(
                        Tag.REFERENCED_BASIC_ANNOTATION_BOX_SEQUENCE,
                        references(Uid.ANNOTATION_BOX, film.annotationBoxes()));
    }

    private void print(FilmBox film, String printedBy) {
        DataSet session =
                Objects.requireNonNull(sessions.get(named(film.attributes(), Tag.REFERENCED_FILM_SESSION_SEQUENCE)));
        String lut = named(film.attributes(), Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE)
                + named(session, Tag.REFERENCED_PRESENTATION_LUT_SEQUENCE);
        require(lut.isEmpty() || luts.containsKey(lut), "no such LUT");
        Map<Integer, Image> slots = new TreeMap<>();
        for (int slot = 1; slot <= film.imageBoxes().size(); slot++) {
            slots.put(slot, images.get(film.imageBoxes().get(slot - 1)));
        }
        slots.values().removeIf(Objects::isNull);
        List<DataSet> texts = film.annotationBoxes().stream()
                .map(annotations::get)
                .filter(Objects::nonNull)
                .toList();
        printer.films.add(new ScriptedPrinter.Film(
                session, film.attributes(), luts.getOrDefault(lut, new DataSet()), slots, texts, printedBy));
    }

    private static int[] pixels(DataSet box, byte[] bytes, TransferSyntax syntax) {
        DataSet image = new Image(box, new int[0]).attributes();
        Value.Bulk bulk = (Value.Bulk) image.value(Tag.PIXEL_DATA).orElseThrow();
        int[] pixels = new int
                [image.number(Tag.ROWS).orElseThrow()
                        * image.number(Tag.COLUMNS).orElseThrow()
                        * image.number(Tag.SAMPLES_PER_PIXEL).orElseThrow()];
        int width = image.number(Tag.BITS_ALLOCATED).orElseThrow() / 8;
        require(bulk.length() == (pixels.length * width + 1 & ~1), "pixel data of the wrong length");
        int swap = syntax.bigEndian() && bulk.vr() == Vr.OW ? 1 : 0;
        for (int at = 0; at < pixels.length * width; at++) {
            pixels[at / width] |= (bytes[(int) bulk.offset() + (at ^ swap)] & 0xFF) << 8 * (at % width);
        }
        return pixels;
    }

    private static String named(DataSet data, Tag sequence) {
        return data.item(sequence).text(Tag.REFERENCED_SOP_INSTANCE_UID);
    }

    private static List<String> uids(int count) {
        return Stream.generate(Uid::create).limit(count).toList();
    }

    private static List<DataSet> references(String sopClass, List<String> uids) {
        List<DataSet> items = new ArrayList<>();
        uids.forEach(uid -> items.add(
                new DataSet().put(Tag.REFERENCED_SOP_CLASS_UID, sopClass).put(Tag.REFERENCED_SOP_INSTANCE_UID, uid)));
        return items;
    }

    private static void require(boolean holds, String violation) {
        if (!holds) {
            throw new IllegalStateException(violation);
        }
    }
}
