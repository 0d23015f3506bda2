package io.filmgate.benchmark;

import io.filmgate.dicom.DicomFile;
import io.filmgate.dicom.Tag;
import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.PacsServers;
import io.filmgate.testing.Peer;
import io.filmgate.testing.Studies;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A CT study from an order to its last N-ACTION, with captions, against getscu, dcmpsprt and dcmprscu. Both fetch from dcmqrscp. */
final class OrderRaces {
    private static final int SIDE = 512;
    private static final int ON_FILM = 20;
    private static final int AT_ONCE = 20;
    private static final String ORDER = "accession=A1&layout=4+5";

    private OrderRaces() {}

    static void speed(BenchmarkFixture bench) throws Exception {
        int slices = bench.count(200, ON_FILM);
        int port = Peer.freePort();
        try (Peer unused = startPacs(bench, port, slices)) {
            String study = DicomFile.read(bench.home.resolve("images/1.dcm"), "")
                    .data()
                    .text(Tag.STUDY_INSTANCE_UID);
            bench.gateway();
            double ratio = TakingTurns.ratio(
                    bench,
                    TakingTurns.WARM_UP,
                    5,
                    () -> withGateway(bench, slices),
                    () -> withDcmtk(bench, port, study, slices));
            bench.figures.atLeast("quicker than DCMTK by", ratio, "x", 1);
        }
    }

    static void memory(BenchmarkFixture bench) throws Exception {
        int slices = bench.count(200, ON_FILM);
        try (Peer unused = startPacs(bench, Peer.freePort(), slices)) {
            Process gateway = bench.gateway();
            for (int order = 0; order < AT_ONCE; order++) {
                bench.order(ORDER);
            }
            lastFilm(bench, AT_ONCE * slices);
            bench.awaitReceipts();
            bench.figures.atMost(
                    "gateway, " + AT_ONCE + " orders at once, peak resident",
                    Footprint.peakMegabytes(gateway),
                    "MB",
                    300);
        }
    }

    /** The study is over a day old, so that no quiet time applies. */
    private static Peer startPacs(BenchmarkFixture bench, int port, int slices) throws Exception {
        Peer pacs = PacsServers.dcmqrscp(bench.home.resolve("pacs"), port, port);
        SyntheticInputs.series(bench.home.resolve("images"), slices, SIDE, SIDE);
        Dcmtk.run(bench.home, "storescu", "--scan-directories", "-aec", "PACS", "127.0.0.1", port, "images");
        Files.writeString(bench.config, Studies.section(port), StandardOpenOption.APPEND);
        return pacs;
    }

    private static double withGateway(BenchmarkFixture bench, int slices) throws Exception {
        bench.deleteFinishedWork();
        bench.syncDisk();
        double started = BenchmarkFixture.millis();
        bench.order(ORDER);
        double taken = lastFilm(bench, slices) - started;
        bench.awaitReceipts();
        return taken;
    }

    /** getscu is given the study's UID, which the gateway must first look up. */
    private static double withDcmtk(BenchmarkFixture bench, int port, String study, int slices) throws Exception {
        Path fetched = bench.home.resolve("fetched");
        FileOperations.REAL.delete(fetched);
        Files.createDirectory(fetched);
        bench.syncDisk();
        double started = BenchmarkFixture.millis();
        Dcmtk.run(
                fetched,
                "getscu",
                "-S",
                "--max-pdu",
                131072,
                "-aec",
                "PACS",
                "-k",
                "QueryRetrieveLevel=STUDY",
                "-k",
                "StudyInstanceUID=" + study,
                "127.0.0.1",
                port);
        ImageRaces.printWithDcmtk(bench, FileOperations.list(fetched), 4, 5);
        return lastFilm(bench, slices) - started;
    }

    private static double lastFilm(BenchmarkFixture bench, int slices) throws InterruptedException {
        return bench.printer.await(slices / ON_FILM, 2L * SIDE * SIDE * ON_FILM)[slices / ON_FILM - 1];
    }
}
