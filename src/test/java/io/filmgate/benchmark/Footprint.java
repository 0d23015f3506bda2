package io.filmgate.benchmark;

import io.filmgate.benchmark.BenchmarkFixture.Job;
import io.filmgate.compose.Images;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;

/** Memory, disk and idle processor time, as the kernel counts them. */
final class Footprint {
    private static final int BUSY_PRINTERS = 8;
    private static final int IDLE_PRINTERS = 20;

    private Footprint() {}

    static void toolMemory(BenchmarkFixture bench) throws Exception {
        double small = toolPeak(bench, 2048);
        double large = toolPeak(bench, bench.count(8192, 2560));
        bench.figures.atMost("bin/dcmprscu, 4 megapixels", small, "MB", 128);
        bench.figures.atMost("bin/dcmprscu, " + bench.count(67, 7) + " megapixels", large, "MB", 128);
        bench.figures.atMost("difference", Math.abs(large - small), "MB", 24);
    }

    static void gatewayMemory(BenchmarkFixture bench) throws Exception {
        bench.configure(BUSY_PRINTERS);
        Job job = bench.jobWithLut(4096, 5120);
        Process gateway = bench.gateway();
        int films = bench.count(25, 1);
        for (int printer = 0; printer < BUSY_PRINTERS; printer++) {
            bench.drop("P" + printer, Collections.nCopies(films, job.id()));
        }
        bench.printer.await(BUSY_PRINTERS * films, job.pixelBytes());
        bench.awaitReceipts();
        bench.figures.atMost("gateway, 8 printers busy, peak resident", peakMegabytes(gateway), "MB", 300);
    }

    /** Both are dropped at once, and composed with captions and at 300 dpi. */
    static void composeMemory(BenchmarkFixture bench) throws Exception {
        int slices = bench.count(500, 20);
        int pages = bench.count(40, 2);
        for (int slice = 0; slice < slices; slice++) {
            Images.write(bench.home.resolve("study/" + slice), Images.plain(512, 512));
        }
        writeScans(bench.home.resolve("scans.pdf"), pages);
        Process gateway = bench.gateway();
        for (String input : List.of("study", "scans.pdf")) {
            bench.dropFile("P0", bench.home.resolve(input));
        }
        bench.awaitReceipts();
        bench.figures.atMost(
                "gateway, " + slices + " slices and " + pages + " scanned pages", peakMegabytes(gateway), "MB", 300);
    }

    /** The slices are JPEG 2000 too, so that both workers are busy. The large image comes three times, among them. */
    static void decoderMemory(BenchmarkFixture bench) throws Exception {
        List<String> coder = List.of("gdcmconv", "--j2k");
        int slices = bench.count(40, 4);
        List<Path> small = SyntheticInputs.series(bench.home.resolve("slices"), slices, 512, 512);
        byte[] study = SyntheticInputs.zip(ImageRaces.convert(bench, small, coder, ".j2k"), ZipEntry.STORED);
        List<Path> plain = SyntheticInputs.series(bench.home.resolve("large"), 1, 3328, bench.count(4256, 256));
        Path large = ImageRaces.convert(bench, plain, coder, ".j2k").get(0);
        Process gateway = bench.gateway();
        double peak = 0;
        for (int round = 0; round < bench.count(3, 1); round++) {
            bench.dropFile("P0", Files.write(bench.home.resolve(round + ".zip"), study));
            bench.dropFile("P0", Files.copy(large, bench.home.resolve(round + ".dcm")));
            CompletableFuture<?> printed = CompletableFuture.runAsync(bench::awaitReceipts);
            while (!printed.isDone()) {
                peak = Math.max(peak, megabytesWithWorkers(gateway));
                Thread.sleep(10);
            }
            printed.join();
        }
        bench.figures.show("gateway alone, peak resident", peakMegabytes(gateway), "MB");
        bench.figures.show(
                "gdcmconv --raw, the large image alone",
                commandPeak(bench, "gdcmconv", "--raw", large, large + ".raw"),
                "MB");
        bench.figures.atMost("gateway and workers together", peak, "MB", 400);
    }

    /** The disk is what the finished job keeps, which is all that it had when it was queued. */
    static void pdfDisk(BenchmarkFixture bench) throws Exception {
        int pages = bench.count(300, 3);
        Path pdf = SyntheticInputs.textPdf(bench.home.resolve("text.pdf"), pages);
        Process gateway = bench.gateway();
        double started = BenchmarkFixture.millis();
        bench.upload(Files.readAllBytes(pdf), "maxfilms=none");
        double queued = BenchmarkFixture.millis();
        double printed = bench.printer.await(pages, 2 * 2480 * 3508)[pages - 1];
        bench.awaitReceipts();
        bench.figures.show("composing, a page", (queued - started) / pages, "ms");
        bench.figures.show("printing, a page", (printed - queued) / pages, "ms");
        bench.figures.atMost("gateway, peak resident", peakMegabytes(gateway), "MB", 300);
        double kilobytes = Double.parseDouble(
                bench.run("du", "-sk", bench.home.resolve("outbox/done")).split("\\s")[0]);
        bench.figures.atMost("disk for " + pages + " pages of text", kilobytes / 1024, "MB", 500);
    }

    static void idle(BenchmarkFixture bench) throws Exception {
        bench.configure(IDLE_PRINTERS);
        Process gateway = bench.gateway();
        Thread.sleep(bench.count(10_000, 500));
        double started = BenchmarkFixture.millis();
        long before = processorMillis(gateway);
        Thread.sleep(bench.count(20_000, 1000));
        double share = (processorMillis(gateway) - before) / (BenchmarkFixture.millis() - started);
        bench.figures.atMost("idle gateway, 20 printers, of one core", 100 * share, "%", 3);
    }

    private static void writeScans(Path file, int pages) throws IOException {
        BufferedImage scan = new BufferedImage(2480, 3508, BufferedImage.TYPE_3BYTE_BGR);
        try (PDDocument document = new PDDocument()) {
            for (int number = 0; number < pages; number++) {
                PDPage page = new PDPage(PDRectangle.A4);
                document.addPage(page);
                try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                    content.drawImage(
                            JPEGFactory.createFromImage(document, scan),
                            0,
                            0,
                            PDRectangle.A4.getWidth(),
                            PDRectangle.A4.getHeight());
                }
            }
            document.save(file.toFile());
        }
    }

    private static double toolPeak(BenchmarkFixture bench, int side) throws Exception {
        Job job = bench.jobWithLut(side, side);
        double peak = commandPeak(bench, BenchmarkFixture.launcher("dcmprscu"), "-c", bench.config, job.storedPrint());
        bench.printer.await(1, job.pixelBytes());
        return peak;
    }

    private static double commandPeak(BenchmarkFixture bench, Object... words) throws Exception {
        List<String> output = bench.run(Stream.concat(Stream.of("/usr/bin/time", "-f", "%M"), Stream.of(words))
                        .toArray())
                .lines()
                .toList();
        return Double.parseDouble(output.get(output.size() - 1)) / 1024;
    }

    static double peakMegabytes(Process process) throws IOException {
        return megabytes(jvm(process), "VmHWM:").orElseThrow();
    }

    /** Pages that the processes share, such as Java's own code, count once for each. */
    private static double megabytesWithWorkers(Process gateway) throws IOException {
        double sum = megabytes(jvm(gateway), "VmRSS:").orElseThrow();
        for (ProcessHandle worker : gateway.descendants().toList()) {
            try {
                sum += megabytes(worker, "VmRSS:").orElse(0);
            } catch (IOException ended) {
                // It holds no memory any more.
            }
        }
        return sum;
    }

    private static OptionalDouble megabytes(ProcessHandle process, String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                .findFirst();
    }

    private static long processorMillis(Process process) {
        return jvm(process).info().totalCpuDuration().orElseThrow().toMillis();
    }

    private static ProcessHandle jvm(Process process) {
        if (!process.info().command().orElseThrow().endsWith("java")) {
            throw new IllegalStateException("the launcher did not exec the JVM, so this would measure a shell");
        }
        return process.toHandle();
    }
}
