package io.filmgate.intake;

import io.filmgate.support.ErrorMessages;
import io.filmgate.support.PollingThread;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Makes a crash in reading an input a failure of that input, so that no source offers it again and again. */
public final class InternalErrors {

    /** Some work on one input. */
    public interface Reading<T> {
        T run() throws IOException;
    }

    private InternalErrors() {}

    /** Throws a {@link BadInputException} with the code {@code internal-error} in place of anything unchecked. */
    public static <T> T translate(String name, Reading<T> reading) throws IOException {
        try {
            return reading.run();
        } catch (UncheckedIOException problem) {
            throw new IOException(problem.getCause());
        } catch (RuntimeException | Error bug) {
            PollingThread.logBug(bug);
            throw new BadInputException(
                    ProblemCode.INTERNAL_ERROR,
                    name + ": could not be read (" + ErrorMessages.cause(bug) + ")",
                    "export it again, or report this as a fault");
        }
    }
}
