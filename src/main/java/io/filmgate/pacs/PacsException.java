package io.filmgate.pacs;

import io.filmgate.config.PacsProfile;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import javax.net.ssl.SSLException;

/** A PACS cannot be asked for now. That fails no job. The message has none of its words, so it is fit for a log. */
public final class PacsException extends IOException {
    private static final long serialVersionUID = 1;

    private final Problem problem;

    private PacsException(Problem problem) {
        super(problem.message());
        this.problem = problem;
    }

    /** For a failure that may well pass by itself. */
    static PacsException unavailable(PacsProfile pacs, String cause, String remedy) {
        return new PacsException(new Problem(ProblemCode.PACS_UNAVAILABLE, named(pacs) + cause, remedy));
    }

    /** Somebody probably has to change a setting, here or there. */
    static PacsException refused(PacsProfile pacs, String cause, String remedy) {
        return new PacsException(new Problem(ProblemCode.PACS_REFUSED, named(pacs) + cause, remedy));
    }

    static PacsException tlsFailed(PacsProfile pacs, SSLException problem) {
        return refused(
                pacs,
                "TLS failed: " + ErrorMessages.cause(problem),
                "check UseTLS, Certificate, PrivateKey, TLSProfile and CACertificateDirectory");
    }

    static PacsException silent(PacsProfile pacs) {
        return unavailable(
                pacs,
                "no answer came within its ResponseTimeout of "
                        + pacs.responseTimeout().toSeconds() + " s",
                "");
    }

    static PacsException cancelled(PacsProfile pacs) {
        return unavailable(pacs, "the request was cancelled", "");
    }

    private static String named(PacsProfile pacs) {
        return (pacs.name().contains("PACS") ? "" : "PACS ") + pacs.name() + ": ";
    }

    public Problem problem() {
        return problem;
    }
}
