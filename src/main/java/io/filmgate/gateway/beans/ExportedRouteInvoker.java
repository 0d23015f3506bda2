package io.filmgate.gateway.beans;

import io.filmgate.calibration.CurveUpdate;
import io.filmgate.camel.FilmgateHeaders;
import io.filmgate.support.ErrorMessages;
import io.filmgate.support.FileOperations;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** Sends each curve export and report to every route from {@code direct:filmgate-exported} or {@code …-NAME}. */
record ExportedRouteInvoker(DirectRoutes routes) {
    private static final System.Logger LOG = System.getLogger("io.filmgate.camel");

    /** A route's failure is only logged: the files are in the outbox, and the schedule sends them all again. */
    void send(CurveUpdate update, List<Path> files) {
        for (String route : routes.family("filmgate-exported")) {
            for (Path file : files) {
                Exception failure = routes.send(route, out -> describe(update, file, out.getMessage()))
                        .getException();
                if (failure != null) {
                    LOG.log(
                            Level.WARNING,
                            "direct:" + route + " failed for a file in outbox/curves/" + update.folder() + " ("
                                    + ErrorMessages.cause(failure) + ")");
                }
            }
        }
    }

    private static void describe(CurveUpdate update, Path file, Message message) {
        message.setBody(file.toFile());
        message.setHeader(Exchange.FILE_NAME, update.folder() + "/" + FileOperations.name(file));
        message.setHeader(Exchange.FILE_NAME_ONLY, FileOperations.name(file));
        message.setHeader(FilmgateHeaders.FOLDER, update.folder());
        message.setHeader(FilmgateHeaders.DEVICE, update.device());
        message.setHeader(FilmgateHeaders.VERDICT, update.verdict());
    }
}
