package io.filmgate.benchmark;

import static io.filmgate.benchmark.TakingTurns.WARM_UP;

import io.filmgate.support.FileOperations;
import io.filmgate.testing.Dcmtk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** Ordinary images from upload to N-ACTION, with captions, against DCMTK's decoder, dcmpsprt and dcmprscu. */
final class ImageRaces {
    private static final int SLICE_SIDE = 512;

    /** {@code decoder} is the command that DCMTK's side needs first, if any; it is given two file names. */
    private record Study(List<Path> files, long imageBytes, int columns, int rows, List<String> decoder) {
        int imagesOnFilm() {
            return columns * rows;
        }

        int films() {
            return files.size() / imagesOnFilm();
        }
    }

    private ImageRaces() {}

    static void radiograph(BenchmarkFixture bench) throws Exception {
        race(bench, new Study(chest(bench), 2 * 2500 * 3000, 1, 1, List.of()), WARM_UP, 11, 2.5);
    }

    static void slices(BenchmarkFixture bench) throws Exception {
        race(bench, new Study(head(bench, 20), 2 * SLICE_SIDE * SLICE_SIDE, 4, 5, List.of()), WARM_UP, 11, 2);
    }

    static void deflatedSlices(BenchmarkFixture bench) throws Exception {
        Study study = new Study(head(bench, 20), 2 * SLICE_SIDE * SLICE_SIDE, 4, 5, List.of());
        byte[] upload = SyntheticInputs.zip(study.files(), ZipEntry.DEFLATED);
        Path zip = Files.write(bench.home.resolve("study.zip"), upload);
        Path unpacked = bench.home.resolve("unpacked");
        bench.gateway();
        double ratio = TakingTurns.ratio(bench, WARM_UP, 11, () -> printWithGateway(bench, study, upload), () -> {
            FileOperations.REAL.delete(unpacked);
            double started = BenchmarkFixture.millis();
            Dcmtk.run(bench.home, "unzip", "-q", zip, "-d", unpacked);
            printWithDcmtk(bench, FileOperations.list(unpacked), study.columns(), study.rows());
            return lastFilm(bench, study) - started;
        });
        bench.figures.atLeast("quicker than unzip and DCMTK by", ratio, "x", 2);
    }

    static void lossless(BenchmarkFixture bench) throws Exception {
        List<Path> coded = convert(bench, chest(bench), List.of("dcmcjpeg", "+e1"), ".jpeg");
        race(bench, new Study(coded, 2 * 2500 * 3000, 1, 1, List.of("dcmdjpeg")), WARM_UP, 11, 1.2);
    }

    static void jpeg2000(BenchmarkFixture bench) throws Exception {
        List<Path> coded = convert(bench, head(bench, bench.count(100, 20)), List.of("gdcmconv", "--j2k"), ".j2k");
        race(bench, new Study(coded, 2 * SLICE_SIDE * SLICE_SIDE, 4, 5, List.of("gdcmconv", "--raw")), 1, 3, 1.5);
    }

    private static List<Path> chest(BenchmarkFixture bench) throws Exception {
        return SyntheticInputs.series(bench.home.resolve("images"), 1, 2500, 3000);
    }

    private static List<Path> head(BenchmarkFixture bench, int slices) throws Exception {
        return SyntheticInputs.series(bench.home.resolve("images"), slices, SLICE_SIDE, SLICE_SIDE);
    }

    private static void race(BenchmarkFixture bench, Study study, int warmUp, int rounds, double target)
            throws Exception {
        byte[] upload = study.files().size() == 1
                ? Files.readAllBytes(study.files().get(0))
                : SyntheticInputs.zip(study.files(), ZipEntry.STORED);
        bench.gateway();
        double ratio = TakingTurns.ratio(bench, warmUp, rounds, () -> printWithGateway(bench, study, upload), () -> {
            double started = BenchmarkFixture.millis();
            printWithDcmtk(bench, study);
            return lastFilm(bench, study) - started;
        });
        bench.figures.atLeast("quicker than DCMTK by", ratio, "x", target);
    }

    /** Gives the milliseconds to the last N-ACTION. It returns once the job has ended, so that no work is left to slow DCMTK. */
    private static double printWithGateway(BenchmarkFixture bench, Study study, byte[] upload) throws Exception {
        bench.deleteFinishedWork();
        bench.syncDisk();
        double started = BenchmarkFixture.millis();
        bench.upload(upload, "layout=" + study.columns() + "+" + study.rows());
        double taken = lastFilm(bench, study) - started;
        bench.awaitReceipts();
        return taken;
    }

    private static double lastFilm(BenchmarkFixture bench, Study study) throws InterruptedException {
        return bench.printer.await(study.films(), study.imageBytes() * study.imagesOnFilm())[study.films() - 1];
    }

    private static void printWithDcmtk(BenchmarkFixture bench, Study study) throws Exception {
        List<Path> plain =
                study.decoder().isEmpty() ? study.files() : convert(bench, study.files(), study.decoder(), ".raw");
        printWithDcmtk(bench, plain, study.columns(), study.rows());
    }

    /** The files fill whole films. */
    static void printWithDcmtk(BenchmarkFixture bench, List<Path> plain, int columns, int rows) throws Exception {
        for (int first = 0; first < plain.size(); first += columns * rows) {
            List<Object> arguments = new ArrayList<>(List.of("-c", bench.config, "-l", columns, rows));
            arguments.addAll(plain.subList(first, first + columns * rows));
            Dcmtk.run(bench.home, "dcmpsprt", arguments.toArray());
        }
        List<Object> arguments = new ArrayList<>(List.of("-c", bench.config));
        Stream.of(bench.database.toFile().listFiles((folder, name) -> name.startsWith("SP_")))
                .forEach(arguments::add);
        Dcmtk.run(bench.home, "dcmprscu", arguments.toArray());
    }

    static List<Path> convert(BenchmarkFixture bench, List<Path> files, List<String> command, String ending)
            throws Exception {
        List<Path> converted = new ArrayList<>();
        for (Path file : files) {
            Path target = Path.of(file + ending);
            Dcmtk.run(
                    bench.home,
                    command.get(0),
                    Stream.concat(command.stream().skip(1), Stream.of(file, target))
                            .toArray());
            converted.add(target);
        }
        return converted;
    }
}
