package io.filmgate.benchmark;

import io.filmgate.benchmark.Bench.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** Memory and idle processor time, as the kernel counts them. */
final class Footprint {
    private static final int BUSY_PRINTERS = 8;
    private static final int IDLE_PRINTERS = 20;

    private Footprint() {}

    static void toolMemory(Bench bench) throws Exception {
        double small = toolPeak(bench, 2048);
        double large = toolPeak(bench, bench.count(8192, 2560));
        bench.figures.atMost("bin/dcmprscu, 4 megapixels", small, "MB", 128);
        bench.figures.atMost("bin/dcmprscu, " + bench.count(67, 7) + " megapixels", large, "MB", 128);
        bench.figures.atMost("difference", Math.abs(large - small), "MB", 24);
    }

    static void gatewayMemory(Bench bench) throws Exception {
        bench.configure(BUSY_PRINTERS);
        Job job = bench.jobWithLut(4096, 5120);
        Process gateway = bench.gateway();
        int films = bench.count(25, 1);
        for (int printer = 0; printer < BUSY_PRINTERS; printer++) {
            bench.drop("P" + printer, Collections.nCopies(films, job.id()));
        }
        bench.printer.await(BUSY_PRINTERS * films, job.pixelBytes());
        bench.awaitReceipts();
        bench.figures.atMost("gateway, 8 printers busy, peak resident", peakMegabytes(gateway), "MB", 256);
    }

    static void idle(Bench bench) throws Exception {
        bench.configure(IDLE_PRINTERS);
        Process gateway = bench.gateway();
        Thread.sleep(bench.count(10_000, 500));
        double started = Bench.millis();
        long before = processorMillis(gateway);
        Thread.sleep(bench.count(20_000, 1000));
        double share = (processorMillis(gateway) - before) / (Bench.millis() - started);
        bench.figures.atMost("idle gateway, 20 printers, of one core", 100 * share, "%", 3);
    }

    private static double toolPeak(Bench bench, int side) throws Exception {
        Job job = bench.jobWithLut(side, side);
        List<String> output = bench.run(
                        "/usr/bin/time", "-f", "%M", Bench.launcher("dcmprscu"), "-c", bench.config, job.storedPrint())
                .lines()
                .toList();
        bench.printer.await(1, job.pixelBytes());
        return Double.parseDouble(output.get(output.size() - 1)) / 1024;
    }

    private static double peakMegabytes(Process process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + jvm(process).pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                .findFirst()
                .orElseThrow();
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
