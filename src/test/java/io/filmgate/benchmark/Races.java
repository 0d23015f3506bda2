package io.filmgate.benchmark;

import io.filmgate.benchmark.BenchmarkFixture.Job;
import io.filmgate.testing.Dcmtk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A warm gateway against DCMTK's dcmprscu with TCP_NODELAY=1, turn about, to the same printer. */
final class Races {
    private Races() {}

    static void large(BenchmarkFixture bench) throws Exception {
        race(bench, bench.jobWithLut(4096, 5120), bench.count(10, 3), 4);
    }

    static void ct(BenchmarkFixture bench) throws Exception {
        race(bench, bench.job(20, 512, 512, "-l", 4, 5), bench.count(20, 3), 3);
    }

    static void latency(BenchmarkFixture bench) throws Exception {
        Job job = bench.job(1, 64, 64);
        Process gateway = bench.gateway();
        gatewayPace(bench, job, bench.count(TakingTurns.WARM_UP, 2));
        double ours = bench.figures.show("gateway, command to N-ACTION", waits(bench, job), "ms");
        bench.awaitReceipts();
        BenchmarkFixture.stop(gateway);
        bench.start(Dcmtk.command(bench.home, "dcmprscu", "-c", bench.config, "--spool", "bench"));
        double theirs = bench.figures.show("dcmprscu --spool, command to N-ACTION", waits(bench, job), "ms");
        bench.figures.atLeast("quicker than dcmprscu by", theirs / ours, "x", 10);
    }

    /** Each pace runs from the first N-ACTION to the last, so neither side's start counts. */
    private static void race(BenchmarkFixture bench, Job job, int films, double target) throws Exception {
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        List<Double> limit = new ArrayList<>();
        bench.gateway();
        gatewayPace(bench, job, bench.count(TakingTurns.WARM_UP, 2));
        dcmtkPace(bench, job, 2);
        int rounds = bench.count(5, 1);
        for (int round = 0; round < rounds; round++) {
            ours.add(gatewayPace(bench, job, films));
            theirs.add(dcmtkPace(bench, job, films));
            limit.add(BareSocket.millisPerFilm(job.pixelBytes(), films));
        }
        double gateway = bench.figures.show("gateway, a film", ours, "ms");
        double dcmtk = bench.figures.show("dcmprscu, a film", theirs, "ms");
        bench.figures.show("bare socket, the same bytes", limit, "ms");
        bench.figures.atLeast("films a second, against dcmprscu", dcmtk / gateway, "x", target);
    }

    private static double gatewayPace(BenchmarkFixture bench, Job job, int films) throws Exception {
        bench.drop("P0", Collections.nCopies(films, job.id()));
        double pace = pace(bench, job, films);
        bench.awaitReceipts();
        return pace;
    }

    private static double dcmtkPace(BenchmarkFixture bench, Job job, int films) throws Exception {
        List<Object> arguments = new ArrayList<>(List.of("-c", bench.config));
        arguments.addAll(Collections.nCopies(films, job.storedPrint()));
        Dcmtk.run(bench.home, "dcmprscu", arguments.toArray());
        return pace(bench, job, films);
    }

    private static double pace(BenchmarkFixture bench, Job job, int films) throws InterruptedException {
        double[] times = bench.printer.await(films, job.pixelBytes());
        return (times[films - 1] - times[0]) / (films - 1);
    }

    /** The pauses spread the commands evenly over a poller's second. */
    private static List<Double> waits(BenchmarkFixture bench, Job job) throws Exception {
        List<Double> waits = new ArrayList<>();
        int samples = bench.count(15, 2);
        for (int sample = 0; sample < samples; sample++) {
            Thread.sleep((2 * sample + 1) * 500L / samples);
            double dropped = bench.drop("P0", List.of(job.id()));
            waits.add(bench.printer.await(1, job.pixelBytes())[0] - dropped);
        }
        return waits;
    }

    /** The temporary name lasts a little over a second, as it would for a slow copy. */
    static void renamed(BenchmarkFixture bench) throws Exception {
        List<Path> slices = SyntheticInputs.series(bench.home.resolve("images"), 4, 512, 512);
        bench.gateway();
        for (boolean folder : List.of(false, true)) {
            List<Double> waits = new ArrayList<>();
            for (int sample = 0; sample < bench.count(15, 2); sample++) {
                Path draft = bench.home.resolve("inbox/print/P0/" + sample + ".part");
                if (folder) {
                    Files.createDirectory(draft);
                }
                for (Path slice : folder ? slices : slices.subList(0, 1)) {
                    Files.copy(slice, folder ? draft.resolve(slice.getFileName()) : draft);
                }
                Thread.sleep(1200 + 37L * sample);
                double renamed = BenchmarkFixture.millis();
                Files.move(draft, draft.resolveSibling("input-" + sample));
                waits.add(bench.printer.await(1, 2 * 512 * 512)[0] - renamed);
                bench.expect(1);
                bench.awaitReceipts();
            }
            String what = folder ? "a folder of four slices" : "one slice";
            bench.figures.atMost("rename to N-ACTION, " + what, Figures.median(waits), "ms", 700);
        }
    }
}
