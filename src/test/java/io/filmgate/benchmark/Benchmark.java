package io.filmgate.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What benchmark/run starts. It exits with 1 if a figure misses its mark. */
public final class Benchmark {
    private interface Row {
        void measure(BenchmarkFixture bench) throws Exception;
    }

    private static final Map<String, Row> ROWS = new LinkedHashMap<>();

    /** What runs when no row is named, in about six minutes. The others take up to a quarter of an hour each. */
    private static final List<String> USUAL = List.of(
            "large",
            "ct",
            "latency",
            "radiograph",
            "slices",
            "slices-deflated",
            "study-stored",
            "study-dropped",
            "lossless",
            "jpeg2000",
            "decoder-memory",
            "store",
            "start");

    static {
        ROWS.put("large", Races::large);
        ROWS.put("ct", Races::ct);
        ROWS.put("latency", Races::latency);
        ROWS.put("radiograph", ImageRaces::radiograph);
        ROWS.put("slices", ImageRaces::slices);
        ROWS.put("slices-deflated", ImageRaces::deflatedSlices);
        ROWS.put("study-stored", StudyRaces::stored);
        ROWS.put("study-dropped", StudyRaces::dropped);
        ROWS.put("lossless", ImageRaces::lossless);
        ROWS.put("jpeg2000", ImageRaces::jpeg2000);
        ROWS.put("order", OrderRaces::speed);
        ROWS.put("order-memory", OrderRaces::memory);
        ROWS.put("renamed", Races::renamed);
        ROWS.put("composer-open", ComposerTimes::firstThumbnails);
        ROWS.put("composer-box", ComposerTimes::changedBox);
        ROWS.put("pdf-disk", Footprint::pdfDisk);
        ROWS.put("tool-memory", Footprint::toolMemory);
        ROWS.put("gateway-memory", Footprint::gatewayMemory);
        ROWS.put("compose-memory", Footprint::composeMemory);
        ROWS.put("listener-memory", Receiving::memory);
        ROWS.put("decoder-memory", Footprint::decoderMemory);
        ROWS.put("store", Receiving::store);
        ROWS.put("listener-print", Receiving::print);
        ROWS.put("backlog", Scaling::backlog);
        ROWS.put("database", Scaling::database);
        ROWS.put("waiting", ManyJobs::awaitingRelease);
        ROWS.put("search", ManyJobs::firstSearch);
        ROWS.put("idle", Footprint::idle);
        ROWS.put("start", Starts::measure);
        ROWS.put("pixel-loop", PixelLoop::measure);
        ROWS.put("kills", KillTrial::measure);
        ROWS.put("reading", ReadingTrial::measure);
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        List<String> names = new ArrayList<>(List.of(arguments));
        boolean quick = names.remove("--quick");
        if (names.remove("--all")) {
            names.addAll(ROWS.keySet());
        }
        if (!ROWS.keySet().containsAll(names)) {
            System.out.println("usage: benchmark/run [--quick] [--all | ROW...]\nrows: "
                    + String.join(" ", ROWS.keySet()) + "\nwith none named: " + String.join(" ", USUAL));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        System.out.println(machine() + (quick ? "\n--quick only tries the rows out; its figures mean nothing" : ""));
        // The printer's threads would otherwise keep a failed run alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        Figures figures = new Figures();
        for (String name : names.isEmpty() ? USUAL : names) {
            System.out.println("\n" + name);
            try (BenchmarkFixture bench = new BenchmarkFixture(quick, figures)) {
                ROWS.get(name).measure(bench);
            }
        }
        System.exit(figures.allReached() || quick ? 0 : 1);
    }

    private static String machine() throws Exception {
        String processor = Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.replaceFirst(".*: ", ""))
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        return processor + ", " + Runtime.getRuntime().availableProcessors() + " cores, Linux "
                + System.getProperty("os.version") + ", "
                + Files.getFileStore(Path.of("target")).type() + ", Java "
                + System.getProperty("java.version");
    }
}
