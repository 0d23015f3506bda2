package io.filmgate.benchmark;

import io.filmgate.testing.Dcmtk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Launch times against a JVM that does nothing. The first two of each kind are not counted: they fill caches. */
final class Starts {
    private static final int UNCOUNTED = 2;

    public static final class Bare {
        private Bare() {}

        public static void main(String[] arguments) {
            System.out.println("ready");
        }
    }

    private Starts() {}

    static void measure(BenchmarkFixture bench) throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path curve = bench.home.resolve("curve.txt");
        double bare =
                time(bench, "bare JVM", 21, () -> bench.run(java, "-cp", "target/test-classes", Bare.class.getName()));
        double tool = time(
                bench,
                "bin/dcmdspfn",
                21,
                () -> bench.run(BenchmarkFixture.launcher("dcmdspfn"), "+Il", 1, 400, "+Og", curve));
        time(bench, "DCMTK's dcmdspfn", 21, () -> bench.run(Dcmtk.require("dcmdspfn"), "+Il", 1, 400, "+Og", curve));
        double scu = time(
                bench,
                "bin/dcmprscu --version",
                21,
                () -> bench.run(BenchmarkFixture.launcher("dcmprscu"), "--version"));
        Path job = bench.job(1, 64, 64).storedPrint();
        time(
                bench,
                "bin/dcmprscu, a small film",
                11,
                () -> bench.run(BenchmarkFixture.launcher("dcmprscu"), "-c", bench.config, job));
        time(
                bench,
                "DCMTK's dcmprscu, a small film",
                11,
                () -> Dcmtk.run(bench.home, "dcmprscu", "-c", bench.config, job));
        double gateway = time(bench, "launch to filmgate ready", 5, bench::gateway);
        bench.figures.atMost("dcmdspfn, in bare JVMs", tool / bare, "x", 3);
        bench.figures.atMost("dcmprscu --version, in bare JVMs", scu / bare, "x", 3);
        bench.figures.atMost("gateway, in bare JVMs", gateway / bare, "x", 40);
    }

    private static double time(BenchmarkFixture bench, String what, int runs, Callable<Object> launch)
            throws Exception {
        List<Double> times = new ArrayList<>();
        while (times.size() < UNCOUNTED + bench.count(runs, 1)) {
            double started = BenchmarkFixture.millis();
            Object result = launch.call();
            times.add(BenchmarkFixture.millis() - started);
            if (result instanceof Process process) {
                BenchmarkFixture.stop(process);
            }
        }
        return bench.figures.show(what, times.subList(UNCOUNTED, times.size()), "ms");
    }
}
