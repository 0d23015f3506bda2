package io.filmgate.benchmark;

import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Peer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** A CT study from being complete to its last N-ACTION, with captions, against dcmpsprt and dcmprscu on the same files. */
final class StudyRaces {
    private static final int SIDE = 512;
    private static final int ON_FILM = 20;
    private static final int QUIET_MILLIS = 250;

    private final BenchmarkFixture bench;
    private final List<Path> slices;

    private StudyRaces(BenchmarkFixture bench) throws Exception {
        this.bench = bench;
        this.slices = SyntheticInputs.series(bench.home.resolve("images"), bench.count(200, ON_FILM), SIDE, SIDE);
        Files.writeString(
                Files.createDirectory(bench.home.resolve("etc/presets")).resolve("P0.job"), "layout 4 5\n");
    }

    /** A stored study is complete when its quiet time has passed. storescu gives it new UIDs, or it would be a repeat. */
    static void stored(BenchmarkFixture bench) throws Exception {
        StudyRaces races = new StudyRaces(bench);
        int port = Peer.freePort();
        bench.gateway("filmgate.dicom.port=" + port, "filmgate.dicom.quiet=" + QUIET_MILLIS + "ms");
        races.race(() -> {
            List<Object> arguments = new ArrayList<>(List.of("+II", "+IR", 1000, "-aec", "P0", "127.0.0.1", port));
            arguments.addAll(races.slices);
            Dcmtk.run(bench.home, "storescu", arguments.toArray());
            return BenchmarkFixture.millis() + QUIET_MILLIS;
        });
    }

    /** A dropped folder is complete when it loses its temporary name. */
    static void dropped(BenchmarkFixture bench) throws Exception {
        StudyRaces races = new StudyRaces(bench);
        bench.gateway();
        races.race(() -> {
            Path draft = Files.createDirectory(bench.home.resolve("inbox/print/P0/" + System.nanoTime() + ".part"));
            for (Path slice : races.slices) {
                Files.copy(slice, draft.resolve(slice.getFileName()));
            }
            bench.syncDisk();
            double complete = BenchmarkFixture.millis();
            Files.move(draft, draft.resolveSibling(FileOperations.name(draft).replace(".part", "")));
            return complete;
        });
    }

    /** {@code send} gives the time at which the study is complete. */
    private void race(Callable<Double> send) throws Exception {
        double ratio = TakingTurns.ratio(bench, TakingTurns.WARM_UP, 5, () -> withGateway(send), this::withDcmtk);
        bench.figures.atLeast("quicker than DCMTK by", ratio, "x", 2);
    }

    private double withGateway(Callable<Double> send) throws Exception {
        bench.deleteFinishedWork();
        bench.syncDisk();
        double complete = send.call();
        double taken = lastFilm() - complete;
        bench.expect(1);
        bench.awaitReceipts();
        return taken;
    }

    private double withDcmtk() throws Exception {
        bench.syncDisk();
        double started = BenchmarkFixture.millis();
        ImageRaces.printWithDcmtk(bench, slices, 4, 5);
        return lastFilm() - started;
    }

    private double lastFilm() throws InterruptedException {
        int films = slices.size() / ON_FILM;
        return bench.printer.await(films, 2L * SIDE * SIDE * ON_FILM)[films - 1];
    }
}
