package io.filmgate.gateway.beans;

import io.filmgate.calibration.CurveUpdate;
import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.camel.RefusedPrintException;
import io.filmgate.camel.internal.JobMessage;
import io.filmgate.support.FileNames;
import io.filmgate.text.BadInputException;
import io.filmgate.text.Problem;
import io.filmgate.text.ProblemCode;
import java.io.IOException;
import org.apache.camel.Exchange;

/** Sends uploaded readings through {@code direct:filmgate-curve}, and waits for their report. */
public record CurveUploadInvoker(DirectRoutes routes) {
    /** The exchange property that says a person has confirmed the readings. */
    static final String CONFIRMED = "FilmgateConfirmed";

    private static final String ROUTE = "filmgate-curve";

    static boolean isUpload(Exchange exchange) {
        return exchange.getProperty(CONFIRMED) != null;
    }

    /** Gives the device whose report is now in the outbox, or throws the reason why there is none. */
    public String upload(String folder, String name, byte[] content, boolean confirmed) throws IOException {
        String fileName = FileNames.safe(name, 255); // A device's name may hold a slash.
        Exchange exchange = routes.send(ROUTE, out -> {
            out.setProperty(CONFIRMED, confirmed);
            out.getMessage().setBody(content);
            out.getMessage().setHeader(FilmgateHeaders.FOLDER, folder);
            out.getMessage().setHeader(FilmgateHeaders.NAME, name);
            out.getMessage().setHeader(Exchange.FILE_NAME, fileName);
            out.getMessage().setHeader(Exchange.FILE_NAME_ONLY, fileName);
        });
        if (exchange.getException() instanceof RefusedPrintException refused) {
            throw new BadInputException(refused.problem()
                    .orElseGet(() -> new Problem(
                            ProblemCode.ofWord(refused.getCode()).orElse(ProblemCode.REJECTED), refused.getReason())));
        }
        DirectRoutes.throwIfFailed(exchange);
        if (exchange.getMessage().getBody() instanceof CurveUpdate update && update.isReported()) {
            return update.device();
        }
        String reason = new JobMessage(exchange.getMessage()).text(FilmgateHeaders.REASON);
        throw new BadInputException(
                ProblemCode.DISCARDED,
                reason.isEmpty() ? name + ": a rule in the gateway's routes made no report of it" : reason);
    }
}
