package io.filmgate.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Has a gateway and DCMTK do one job turn about, so that both meet the same load on the machine. */
final class TakingTurns {
    /** The jobs that a gateway does before it is timed. Java compiles during the first ones. */
    static final int WARM_UP = 10;

    private TakingTurns() {}

    /** Each side gives its milliseconds. DCMTK's first job is not counted either. */
    static double ratio(
            BenchmarkFixture bench, int warmUp, int rounds, Callable<Double> gateway, Callable<Double> dcmtk)
            throws Exception {
        bench.figures.show("gateway, its first job", gateway.call(), "ms");
        for (int job = 1; job < bench.count(warmUp, 1); job++) {
            gateway.call();
        }
        dcmtk.call();
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        while (ours.size() < bench.count(rounds, 1)) {
            ours.add(gateway.call());
            theirs.add(dcmtk.call());
        }
        double median = bench.figures.show("gateway", ours, "ms");
        return bench.figures.show("DCMTK", theirs, "ms") / median;
    }
}
