package io.filmgate.cli.dcmtk.prscu;

import io.filmgate.cli.dcmtk.tool.DcmtkTool;
import io.filmgate.dcmtk.DicomFolderIndex;
import io.filmgate.dicom.DicomFile;
import io.filmgate.dispatch.RetryPolicy;
import io.filmgate.dispatch.RetryPolicy.Action;
import io.filmgate.dispatch.RetryPolicy.Decision;
import io.filmgate.film.Film;
import io.filmgate.film.ObjectId;
import io.filmgate.film.PrintAttributes;
import io.filmgate.film.PrintJob;
import io.filmgate.film.pixels.HardcopyImage;
import io.filmgate.film.storedprint.StoredPrint;
import io.filmgate.printer.FilmJournal;
import io.filmgate.printer.PrintOutcome;
import io.filmgate.printer.PrintOutcome.Verdict;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Print mode: each file in turn, whatever became of the one before. It waits out no outage. */
record FilePrinter(
        PrintAttemptRunner runner, DicomFolderIndex database, PrintAttributes session, InputStream standardInput) {
    private static final int FAILED = 1;
    private static final int UNCONFIRMED = 2;

    /** Gives the exit status. */
    int printAll(List<String> files) {
        if (files.isEmpty()) {
            runner.log().warn("no Stored Print file is named, so there is nothing to do");
        }
        int status = 0;
        for (String file : files) {
            try {
                Film film = file.equals("-") ? readStandardInput() : read(Path.of(file));
                status = Math.max(status, print(PrintJob.of(session, List.of(film)), file));
            } catch (IOException problem) {
                runner.log().error(DcmtkTool.describe(problem));
                status = Math.max(status, FAILED);
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
                return Math.max(status, FAILED);
            }
        }
        return status;
    }

    private int print(PrintJob job, String name) throws InterruptedException {
        RetryPolicy policy = new RetryPolicy();
        while (true) {
            PrintOutcome outcome = runner.attempt(job, FilmJournal.NONE, name);
            if (outcome.verdict() == Verdict.PRINTED) {
                return 0;
            }
            Decision decision = policy.after(name, outcome);
            if (outcome.verdict() != Verdict.TRANSIENT_FAILURE || decision.action() != Action.WAIT) {
                runner.log().error(name + ": " + decision.reason());
                return decision.action() == Action.HOLD ? UNCONFIRMED : FAILED;
            }
            runner.log().warn(name + ": " + decision.reason() + "; trying again");
            Thread.sleep(decision.pause().toMillis());
        }
    }

    private Film read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(ProblemCode.NOT_DICOM, file + ": a folder, not a Stored Print file");
        }
        DicomFolderIndex beside = new DicomFolderIndex(file.toAbsolutePath().resolveSibling(""));
        return StoredPrint.read(file, file.toString()).film(id -> findHereOrBeside(id, beside));
    }

    private Optional<HardcopyImage> findHereOrBeside(ObjectId id, DicomFolderIndex beside) throws IOException {
        try {
            Optional<HardcopyImage> found = database.find(id);
            return found.isPresent() ? found : beside.find(id);
        } catch (IOException unreadable) {
            return Optional.of(beside.find(id).orElseThrow(() -> unreadable));
        }
    }

    private Film readStandardInput() throws IOException {
        Path copy = Files.createTempFile("dcmprscu", ".dcm");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                copyStandardInput(out);
            }
            return StoredPrint.read(copy, "standard input").film(database);
        } finally {
            Files.delete(copy);
        }
    }

    /** Stops where the reader will refuse the copy anyway: after a start that is not DICOM, or past the limit. */
    private void copyStandardInput(OutputStream out) throws IOException {
        byte[] chunk = standardInput.readNBytes(DicomFile.SIGNATURE_BYTES);
        long left = DicomFile.looksLikeDicom(chunk) ? DicomFile.MAX_BYTES : 0;
        while (chunk.length > 0) {
            out.write(chunk);
            left -= chunk.length;
            chunk = left < 0 ? new byte[0] : standardInput.readNBytes(1 << 16);
        }
    }
}
