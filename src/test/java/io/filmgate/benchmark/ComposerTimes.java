package io.filmgate.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;

/** The requests that the composer's page makes for a 500-slice study. The browser's own drawing is not in it. */
final class ComposerTimes {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final byte[] NO_BODY = {};
    private static final int THUMBNAILS_IN_VIEW = 24;

    private record Way(String name, String options) {}

    private static final Way EVERY_SLICE = new Way("every slice on film", "every=1");

    /** As the CT presets do, which must read pixels to find the body. */
    private static final Way SLABS =
            new Way("cropped slabs in two windows", "slab=5&crop=auto&windows=CT_LUNG,CT_BONE");

    private ComposerTimes() {}

    /** From Compose on an upload that has arrived. The first round finds the gateway cold. */
    static void firstThumbnails(BenchmarkFixture bench) throws Exception {
        String upload = upload(bench);
        bench.figures.show("the first study after a start", millisToOpen(bench, upload, EVERY_SLICE), "ms");
        for (Way way : List.of(EVERY_SLICE, SLABS)) {
            List<Double> times = new ArrayList<>();
            for (int round = 0; round < bench.count(5, 1); round++) {
                times.add(millisToOpen(bench, upload, way));
            }
            bench.figures.atMost("first thumbnails", bench.figures.show(way.name(), times, "ms"), "ms", 2000);
        }
    }

    static void changedBox(BenchmarkFixture bench) throws Exception {
        String upload = upload(bench);
        for (Way way : List.of(EVERY_SLICE, SLABS)) {
            List<Double> times = millisToChange(bench, open(bench, upload, way));
            bench.figures.atMost("a changed box", bench.figures.show(way.name(), times, "ms"), "ms", 150);
        }
    }

    private static double millisToOpen(BenchmarkFixture bench, String upload, Way way) throws IOException {
        double started = BenchmarkFixture.millis();
        String path = pathOf(open(bench, upload, way));
        for (int image = 1; image <= THUMBNAILS_IN_VIEW; image++) {
            bench.ask(path + "/images/" + image);
        }
        double taken = BenchmarkFixture.millis() - started;
        bench.ask(path + "/discard", NO_BODY);
        return taken;
    }

    /** Each round sends the whole draft with a new window on one box, and fetches that box at the size of the close-up. */
    private static List<Double> millisToChange(BenchmarkFixture bench, JsonNode opened) throws IOException {
        JsonNode films = opened.at("/draft/films");
        List<Double> times = new ArrayList<>();
        for (int version = 1; version <= bench.count(41, 5); version++) {
            int film = version % films.size();
            ObjectNode box = (ObjectNode) films.get(film).at("/boxes/0");
            box.putObject("window")
                    .put("center", 2000 + version)
                    .put("width", 1500)
                    .put("function", "LINEAR");
            byte[] draft = JSON.writeValueAsBytes(opened.get("draft"));
            double started = BenchmarkFixture.millis();
            bench.ask(pathOf(opened) + "/draft?version=" + version, draft);
            bench.ask(pathOf(opened) + "/films/" + (film + 1) + "/boxes/" + box.get("position") + "?size=512&version="
                    + (version + 1));
            times.add(BenchmarkFixture.millis() - started);
        }
        return times;
    }

    private static String upload(BenchmarkFixture bench) throws Exception {
        byte[] zip = SyntheticInputs.zip(
                SyntheticInputs.series(
                        bench.home.resolve("images"), bench.count(500, 30), 512, 512, ComposerTimes::asCt),
                ZipEntry.STORED);
        bench.gateway();
        String id = JSON.readTree(bench.ask("/api/uploads?name=study.zip", zip))
                .get("id")
                .asText();
        bench.syncDisk();
        return id;
    }

    private static DataSet asCt(DataSet image, int number) {
        return image.put(Tag.MODALITY, "CT")
                .put(Tag.SERIES_INSTANCE_UID, "2.25.2")
                .put(Tag.FRAME_OF_REFERENCE_UID, "2.25.3")
                .put(Tag.RESCALE_INTERCEPT, "-2000")
                .put(Tag.RESCALE_SLOPE, "1")
                .put(Tag.PIXEL_SPACING, "0.7\\0.7")
                .put(Tag.SLICE_THICKNESS, "1")
                .put(Tag.IMAGE_ORIENTATION_PATIENT, "1\\0\\0\\0\\1\\0")
                .put(Tag.IMAGE_POSITION_PATIENT, "0\\0\\" + number);
    }

    private static JsonNode open(BenchmarkFixture bench, String upload, Way way) throws IOException {
        return JSON.readTree(
                bench.ask("/api/uploads/" + upload + "/compose?printer=P0&caption=on&" + way.options(), NO_BODY));
    }

    private static String pathOf(JsonNode composition) {
        return "/api/compositions/" + composition.get("id").asText();
    }
}
