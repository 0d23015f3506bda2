package io.filmgate.benchmark;

import io.filmgate.config.Settings;
import io.filmgate.identify.DrawnFilms;
import io.filmgate.identify.DrawnFilms.Kind;
import io.filmgate.identify.FilmText;
import io.filmgate.identify.PatientMatcher;
import io.filmgate.identify.Tesseract;
import io.filmgate.support.FileOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Reads films that we draw, and counts those that get the right patient, none, or a wrong one. */
final class ReadingTrial {
    private static final long SEED = 20261231;
    private static final List<Integer> SIDES = List.of(512, 512, 640, 512, 1024, 512, 640, 512, 512, 2048);

    private ReadingTrial() {}

    static void measure(BenchmarkFixture bench) throws IOException {
        run(bench.figures, bench.count(50, 2), bench.count(12, 1));
    }

    /** With that many jobs of each clean kind, and of each other kind. */
    static void run(Figures figures, int cleanJobs, int otherJobs) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "films");
        DrawnFilms drawn = new DrawnFilms(SEED, folder);
        Tesseract tesseract = new Tesseract(Settings.defaults());
        PatientMatcher matcher = new PatientMatcher(DrawnFilms.hospital());
        int cleanRight = 0;
        int wrong = 0;
        for (Kind kind : Kind.values()) {
            int jobs = kind.isClean() ? cleanJobs : otherJobs;
            int right = 0;
            for (int at = 0; at < jobs; at++) {
                int side = Math.min(SIDES.get(at % SIDES.size()), kind == Kind.ONE_IMAGE ? 2048 : 640);
                DrawnFilms.Job job = drawn.draw(kind, side);
                FilmText text = FilmText.read(job.films(), tesseract);
                PatientMatcher.Verdict verdict = matcher.match(text);
                if (verdict.study().isPresent() && verdict.study().equals(job.owner())) {
                    right++;
                } else if (verdict.study().isPresent() || kind.isClean()) {
                    wrong += verdict.study().isPresent() ? 1 : 0;
                    System.out.println("    " + kind + " " + at + ": "
                            + (verdict.study().isPresent() ? "WRONG" : verdict.reason()));
                }
                FileOperations.REAL.delete(folder);
            }
            cleanRight += kind.isClean() ? right : 0;
            figures.show(kind.name().toLowerCase(Locale.ROOT) + ": identified", right, "of " + jobs);
        }
        figures.atLeast("clean jobs with the right patient", 100.0 * cleanRight / (2 * cleanJobs), "%", 90);
        figures.atMost("jobs with a wrong patient", wrong, "", 0);
    }
}
