package io.filmgate.benchmark;

import io.filmgate.film.Film;
import io.filmgate.film.ObjectId;
import io.filmgate.testing.Films;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Time per job when there is ten times as much around it, from the first command dropped to the last N-ACTION. */
final class Scaling {
    private static final double MOST_GROWTH = 1.3;
    private static final int RAMP_BYTES = 2 * 4096;

    private Scaling() {}

    static void backlog(BenchmarkFixture bench) throws Exception {
        ObjectId job = Films.store(bench.database, Films.film(Films.ramp(bench.database)));
        int few = bench.count(1000, 10);
        bench.gateway();
        millisPerJob(bench, Collections.nCopies(2 * few, job));
        double small = millisPerJob(bench, Collections.nCopies(few, job));
        double large = millisPerJob(bench, Collections.nCopies(10 * few, job));
        bench.figures.show("a job in a backlog of " + few, small, "ms");
        bench.figures.show("a job in a backlog of " + 10 * few, large, "ms");
        bench.figures.atMost("growth", large / small, "x", MOST_GROWTH);
    }

    /** Each job is a Stored Print that the gateway has not printed before. A fresh gateway takes each size. */
    static void database(BenchmarkFixture bench) throws Exception {
        Film film = Films.film(Films.ramp(bench.database));
        int few = bench.count(1000, 20);
        double small = withDatabase(bench, film, few);
        double large = withDatabase(bench, film, 10 * few);
        bench.figures.atMost("growth", large / small, "x", MOST_GROWTH);
    }

    private static double withDatabase(BenchmarkFixture bench, Film film, int files) throws Exception {
        int rounds = bench.count(5, 1);
        int jobs = bench.count(100, 5);
        List<ObjectId> old = store(
                bench, film, files - rounds * jobs - bench.database.toFile().list().length);
        Process gateway = bench.gateway();
        millisPerJob(bench, Collections.nCopies(10 * jobs, old.get(0)));
        List<Double> times = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            times.add(millisPerJob(bench, store(bench, film, jobs)));
        }
        BenchmarkFixture.stop(gateway);
        return bench.figures.show("a job, with " + files + " files in the database", times, "ms");
    }

    private static List<ObjectId> store(BenchmarkFixture bench, Film film, int count) throws IOException {
        List<ObjectId> ids = new ArrayList<>();
        while (ids.size() < count) {
            ids.add(Films.store(bench.database, film));
        }
        return ids;
    }

    private static double millisPerJob(BenchmarkFixture bench, List<ObjectId> jobs) throws Exception {
        double started = bench.drop("P0", jobs);
        double[] times = bench.printer.await(jobs.size(), RAMP_BYTES);
        bench.awaitReceipts();
        return (times[times.length - 1] - started) / times.length;
    }
}
