package io.filmgate.identify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs Tesseract on one picture at a time, at a low priority. Picture and text go through pipes, and touch no file. */
public final class Tesseract {
    private static final int MOST_OUTPUT_BYTES = 1 << 20;

    /** The shell's status for a command that it cannot find, which {@code nice} gives too. */
    private static final int NOT_FOUND = 127;

    /** @param confidence from 0 to 100 */
    record Word(String text, double confidence, Rectangle2D box) {}

    /** Writes a picture in a format that Tesseract reads. */
    interface Picture {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The message has nothing of the film in it. */
    static final class OcrException extends IOException {
        private static final long serialVersionUID = 1;

        OcrException(String cause) {
            super(cause);
        }
    }

    private final String command;
    private final String languages;
    private final Duration timeLimit;
    private volatile @Nullable Process running;
    private volatile boolean stopped;

    public Tesseract(Settings settings) {
        this.command = settings.text(Setting.OCR_COMMAND);
        this.languages = settings.text(Setting.OCR_LANGUAGES);
        this.timeLimit = settings.duration(Setting.OCR_TIMEOUT);
    }

    /** Why it can read nothing. Empty if it is installed with its languages. */
    public Optional<String> problem() {
        try {
            List<String> installed = run(out -> {}, "--list-langs").lines().toList();
            return installed.containsAll(List.of(languages.split("\\+", -1)))
                    ? Optional.empty()
                    : Optional.of("Tesseract lacks a language of " + Setting.OCR_LANGUAGES.key() + " = " + languages);
        } catch (IOException unusable) {
            return Optional.of(String.valueOf(unusable.getMessage()));
        }
    }

    /** Mode 11 looks for scattered text. The dictionaries are off, since they would bend names and numbers into words. */
    List<Word> read(Picture picture) throws IOException {
        String table = run(
                picture,
                "stdin",
                "stdout",
                "-l",
                languages,
                "--psm",
                "11",
                "--dpi",
                "300",
                "-c",
                "load_system_dawg=0",
                "-c",
                "load_freq_dawg=0",
                "-c",
                "tessedit_create_tsv=1");
        return table.lines()
                .map(line -> line.split("\t", 12))
                .filter(cells -> cells.length == 12 && cells[0].equals("5") && !cells[11].isBlank())
                .map(cells -> new Word(
                        cells[11].strip(),
                        Double.parseDouble(cells[10]),
                        new Rectangle(
                                Integer.parseInt(cells[6]),
                                Integer.parseInt(cells[7]),
                                Integer.parseInt(cells[8]),
                                Integer.parseInt(cells[9]))))
                .toList();
    }

    /** From any thread: ends the running call, and every later one. */
    void stop() {
        stopped = true;
        Optional.ofNullable(running).ifPresent(Process::destroyForcibly);
    }

    boolean isStopped() {
        return stopped;
    }

    private String run(Picture input, String... arguments) throws OcrException {
        List<String> words = new ArrayList<>(List.of("nice", "-n", "10", command));
        words.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("OMP_THREAD_LIMIT", "1");
        Process process;
        try {
            process = builder.start();
        } catch (IOException cannotStart) {
            throw new OcrException("no process could be started for Tesseract");
        }
        running = process;
        if (stopped) {
            process.destroyForcibly();
        }
        long deadline = System.nanoTime() + timeLimit.toNanos();
        var unused = process.onExit()
                .completeOnTimeout(process, timeLimit.toNanos(), TimeUnit.NANOSECONDS)
                .thenAccept(late -> late.toHandle().destroyForcibly());
        Optional<String> text = exchange(process, input);
        if (text.isEmpty()) {
            process.destroyForcibly();
        }
        int status = process.onExit().join().exitValue();
        if (status == 0 && text.isPresent()) {
            return text.get();
        }
        throw new OcrException(
                status == NOT_FOUND
                        ? "Tesseract is not installed"
                        : System.nanoTime() - deadline >= 0
                                ? "Tesseract took longer than " + Setting.OCR_TIMEOUT.key()
                                : "Tesseract failed, with the status " + status);
    }

    /** Tesseract reads all of its input before it writes. Empty if it wrote too much. */
    private static Optional<String> exchange(Process process, Picture input) {
        try (OutputStream out = new BufferedOutputStream(process.getOutputStream(), 1 << 16)) {
            input.writeTo(out);
        } catch (IOException ended) {
            // Its exit status says why.
        }
        try (InputStream in = process.getInputStream()) {
            byte[] text = in.readNBytes(MOST_OUTPUT_BYTES);
            return in.read() < 0 ? Optional.of(new String(text, UTF_8)) : Optional.empty();
        } catch (IOException killed) {
            return Optional.empty();
        }
    }
}
