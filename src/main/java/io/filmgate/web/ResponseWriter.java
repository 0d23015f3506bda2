package io.filmgate.web;

import io.filmgate.support.ScratchFile;
import io.javalin.http.Context;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;

/** Sends an answer, and notices when nobody is there to take it. */
final class ResponseWriter {
    private static final long MOST_DISCARDED_BYTES = 4L << 30;

    private ResponseWriter() {}

    static void send(ApiResponse answer, Context http) {
        Consumer<Boolean> delivery = answer.delivery();
        boolean delivered;
        try (ScratchFile file = answer.file()) {
            delivered = delivery == null || !hasHungUp(http);
            HttpServletResponse response = http.res();
            response.setStatus(answer.status());
            answer.headers().forEach(response::setHeader);
            response.setContentLengthLong(file == null ? answer.body().length : file.size());
            // Jetty ends the exchange with the headers of an answer that has no body.
            boolean bodiless =
                    answer.body().length == 0 || http.req().getMethod().equals("HEAD");
            if (bodiless) {
                discardRequest(http);
            }
            try (OutputStream out = response.getOutputStream()) {
                out.write(answer.body());
                if (file != null) {
                    file.copyTo(out);
                }
            }
        } catch (IOException hungUp) {
            delivered = false;
        }
        discardRequest(http);
        if (delivery != null) {
            delivery.accept(delivered);
        }
    }

    /** A write to a client that has gone succeeds at first. Only a read tells. */
    private static boolean hasHungUp(Context http) throws IOException {
        if (!http.req().getInputStream().isFinished()) {
            return false;
        }
        EndPoint socket = ConnectionLimits.connection(http).getEndPoint();
        int count = socket.fill(BufferUtil.allocate(1));
        if (count > 0) {
            http.res()
                    .setHeader("Connection", "close"); // That byte began a pipelined request, which must be sent again.
        }
        return count < 0;
    }

    /** Closing a socket with unread bytes resets it, and the client then loses the answer to a refused upload. */
    private static void discardRequest(Context http) {
        boolean awaitsContinue = http.header("Expect") != null
                && ServletContextRequest.getServletContextRequest(http.req())
                                .getHttpInput()
                                .getContentReceived()
                        == 0;
        try {
            IOUtils.skip(http.req().getInputStream(), awaitsContinue ? 0 : MOST_DISCARDED_BYTES);
        } catch (IOException hungUp) {
            // No one is left to lose the answer.
        }
    }
}
