package io.filmgate.benchmark;

import io.filmgate.benchmark.BenchmarkFixture.Job;
import io.filmgate.compose.Images;
import io.filmgate.dicom.DataSet;
import io.filmgate.dicom.Tag;
import io.filmgate.dicom.Uid;
import io.filmgate.testing.Dcmtk;
import io.filmgate.testing.Films;
import io.filmgate.testing.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The DICOM listener, with DCMTK's tools as senders. Their own receivers do not sync, and the gateway does. */
final class Receiving {
    private static final int SENDERS = 8;

    private Receiving() {}

    /** Half of the senders store studies while the others print large films, and all of it is printed. */
    static void memory(BenchmarkFixture bench) throws Exception {
        int slices = bench.count(250, 4);
        int films = bench.count(10, 1);
        int port = Peer.freePort();
        List<ProcessBuilder> senders = new ArrayList<>();
        for (int number = 0; number < SENDERS / 2; number++) {
            senders.add(storescu(bench, port, study(bench, slices)));
            // Each has a film of its own, since one that two senders of a name print at once is held as a repeat.
            senders.add(dcmprscu(bench, port, bench.jobWithLut(4096 - 2 * number, 5120), films));
        }
        Process gateway = bench.gateway("filmgate.dicom.port=" + port, "filmgate.dicom.quiet=1s");
        runAll(bench, senders);
        bench.expect(SENDERS / 2 * (1 + films));
        bench.awaitReceipts();
        bench.figures.atMost("gateway, 8 senders at once, peak resident", Footprint.peakMegabytes(gateway), "MB", 300);
    }

    /** Ten short studies warm the gateway and the bare loop. None becomes a job, so that nothing else uses the disk. */
    static void store(BenchmarkFixture bench) throws Exception {
        int slices = bench.count(200, 4);
        int ours = Peer.freePort();
        int theirs = Peer.freePort();
        bench.gateway("filmgate.dicom.port=" + ours, "filmgate.dicom.quiet=1d");
        Path received = Files.createDirectory(bench.home.resolve("received"));
        List<Double> filmgate = new ArrayList<>();
        List<Double> limit = new ArrayList<>();
        List<Double> dcmtk = new ArrayList<>();
        try (BareStorageScp bare = new BareStorageScp(received);
                Peer unused = Peer.start(Dcmtk.command(received, "storescp", "--max-pdu", 131072, theirs), theirs)) {
            for (int job = 0; job < bench.count(TakingTurns.WARM_UP, 1); job++) {
                Path study = study(bench, 20);
                runAll(bench, List.of(storescu(bench, ours, study), storescu(bench, bare.port(), study)));
            }
            for (int round = 0; round < bench.count(5, 1); round++) {
                Path study = study(bench, slices);
                filmgate.add(slices * 1000 / runAll(bench, List.of(storescu(bench, ours, study))));
                limit.add(slices * 1000 / runAll(bench, List.of(storescu(bench, bare.port(), study))));
                dcmtk.add(slices * 1000 / runAll(bench, List.of(storescu(bench, theirs, study))));
            }
        }
        double gateway = bench.figures.show("512x512 slices stored, Filmgate", filmgate, "/s");
        double loop = bench.figures.show("bare loop, which syncs each", limit, "/s");
        bench.figures.show("storescp, which does not sync", dcmtk, "/s");
        bench.figures.atLeast("against the bare loop", gateway / loop, "x", 0.7);
    }

    static void print(BenchmarkFixture bench) throws Exception {
        int ours = Peer.freePort();
        bench.gateway("filmgate.dicom.port=" + ours);
        int films = bench.count(10, 1);
        int theirs = Peer.freePort();
        Job job = bench.job(20, 512, 512, "-l", 4, 5);
        Path received = Files.createDirectory(bench.home.resolve("dcmprscp"));
        Files.writeString(
                received.resolve("scp.cfg"),
                "[[COMMUNICATION]]\n"
                        + Films.section(
                                "P0",
                                theirs,
                                "Type = LOCALPRINTER",
                                "DisplayFormat = 4,5",
                                "FilmSizeID = 14INX17IN",
                                "MediumType = PAPER",
                                "MagnificationType = CUBIC",
                                "SupportsPresentationLUT = true",
                                "MaxPDU = 131072"));
        List<Double> filmgate = new ArrayList<>();
        List<Double> dcmtk = new ArrayList<>();
        try (Peer unused = Peer.start(Dcmtk.command(received, "dcmprscp", "-c", "scp.cfg", "-p", "P0"), theirs)) {
            for (int round = 0; round <= bench.count(5, 1); round++) {
                filmgate.add(runAll(bench, List.of(dcmprscu(bench, ours, job, films))) / films);
                bench.expect(films);
                bench.awaitReceipts();
                dcmtk.add(runAll(bench, List.of(dcmprscu(bench, theirs, job, films))) / films);
            }
        }
        bench.figures.show("film of 20 images taken, Filmgate", afterWarmUp(filmgate), "ms");
        bench.figures.show("film of 20 images taken, dcmprscp", afterWarmUp(dcmtk), "ms");
    }

    private static List<Double> afterWarmUp(List<Double> rounds) {
        return rounds.subList(1, rounds.size());
    }

    private static Path study(BenchmarkFixture bench, int slices) throws Exception {
        String uid = Uid.create();
        DataSet slice = Images.plain(512, 512).put(Tag.STUDY_INSTANCE_UID, uid);
        for (int number = 1; number <= slices; number++) {
            Images.write(
                    bench.home.resolve(uid + "/" + number),
                    slice.put(Tag.SOP_INSTANCE_UID, uid + "." + number).put(Tag.INSTANCE_NUMBER, number));
        }
        return bench.home.resolve(uid);
    }

    private static ProcessBuilder storescu(BenchmarkFixture bench, int port, Path study) {
        return Dcmtk.command(bench.home, "storescu", "--scan-directories", "-aec", "P0", "127.0.0.1", port, study);
    }

    private static ProcessBuilder dcmprscu(BenchmarkFixture bench, int port, Job job, int films) throws IOException {
        Path config = Files.writeString(
                bench.home.resolve("sender" + port + ".cfg"),
                "[[GENERAL]]\n[DATABASE]\nDirectory = " + bench.database + "\n[[COMMUNICATION]]\n"
                        + Films.section("P0", port, "SupportsPresentationLUT = true", "MaxPDU = 131072"));
        List<Object> arguments = new ArrayList<>(List.of("-c", config));
        arguments.addAll(Collections.nCopies(films, job.storedPrint()));
        return Dcmtk.command(bench.home, "dcmprscu", arguments.toArray());
    }

    /** Gives the milliseconds until the last has ended. dcmprscu exits with 0 whatever happens, so its words count too. */
    private static double runAll(BenchmarkFixture bench, List<ProcessBuilder> senders) throws Exception {
        Dcmtk.run(bench.home, "sync", "-f", "."); // Or the gateway's syncs would pay for earlier writes.
        double started = BenchmarkFixture.millis();
        List<Process> running = new ArrayList<>();
        for (ProcessBuilder sender : senders) {
            running.add(bench.start(sender));
        }
        for (Process sender : running) {
            List<String> said = sender.inputReader().lines().toList();
            if (sender.waitFor() != 0 || said.stream().anyMatch(line -> line.startsWith("E:"))) {
                throw new IllegalStateException("a sender failed: " + said);
            }
        }
        return BenchmarkFixture.millis() - started;
    }
}
