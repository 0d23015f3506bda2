package io.filmgate.compose.page;

import io.filmgate.support.OutageException;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Calls a library on a user's file, and tells a bad file from a bad disk: libraries report both alike.
 *
 * @param kind such as {@code PNG}
 */
public record DecoderErrorTranslator(Path file, String name, String kind, ProblemCode code) {
    /** Work that reads the file and writes nothing. */
    public interface Work<T> {
        T run() throws Exception;
    }

    public static void stopIfInterrupted() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("stopped while composing");
        }
    }

    public <T> T call(Work<T> work) throws IOException {
        try {
            return work.run();
        } catch (BadInputException | OutageException explained) {
            throw explained;
        } catch (OutOfMemoryError | StackOverflowError exhausted) {
            BadInputException tooLarge = new BadInputException(
                    ProblemCode.TOO_LARGE,
                    name + ": decoding this " + kind + " takes more memory than there is",
                    "save it smaller or simpler, or give Filmgate a larger heap");
            tooLarge.initCause(exhausted); // Intake then tries again, when other work has ended.
            throw tooLarge;
        } catch (Exception failure) {
            stopIfInterrupted();
            try (InputStream in = Files.newInputStream(file)) {
                in.transferTo(OutputStream.nullOutputStream()); // Throws if the disk is at fault.
            }
            boolean worded = failure instanceof IOException && failure.getMessage() != null;
            BadInputException refusal =
                    damaged(worded ? TextFile.quote(String.valueOf(failure.getMessage())) : "the decoder gave up");
            refusal.initCause(failure);
            throw refusal;
        }
    }

    public BadInputException damaged(String cause) {
        return new BadInputException(
                code, name + ": its " + kind + " data cannot be read (" + cause + ")", "save or export it again");
    }
}
