package io.filmgate.printer.ipp;

import io.filmgate.config.HttpClientSetup;
import io.filmgate.config.IppProfile;
import io.filmgate.config.PrinterProfile;
import io.filmgate.support.ScratchFile;
import io.filmgate.support.StallWatch;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.auth.BasicCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.EntityTemplate;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;

/** Posts IPP messages to one printer, each on a new connection. Nothing is resent, except to answer a call for a password. */
final class IppHttpClient implements AutoCloseable {
    private static final int LONGEST_ANSWER = 4 << 20;

    record Response(int status, String type, byte[] body) {
        /** By its type, or by the major version that an IPP message begins with. */
        boolean isMeantAsIpp() {
            return type.startsWith("application/ipp") || body.length > 0 && (body[0] == 1 || body[0] == 2);
        }
    }

    private final IppProfile ipp;
    private final Duration timeout;
    private final CloseableHttpClient http;
    private final HttpClientContext context = HttpClientContext.create();
    private volatile boolean bodyBegun;

    IppHttpClient(PrinterProfile printer, Duration connectTimeout, Duration timeout) throws SSLException {
        this.ipp = printer.ipp().orElseThrow();
        this.timeout = timeout;
        PoolingHttpClientConnectionManagerBuilder connections = HttpClientSetup.connections(connectTimeout, timeout);
        if (printer.tls().isPresent()) {
            connections.setTlsSocketStrategy(HttpClientSetup.tls(printer.tls().get(), ipp.usesSystemTrust(), false));
        }
        BasicCredentialsProvider credentials = new BasicCredentialsProvider();
        if (!ipp.user().isEmpty()) {
            credentials.setCredentials(
                    new AuthScope(null, -1),
                    new UsernamePasswordCredentials(ipp.user(), ipp.password().toCharArray()));
        }
        this.http = HttpClientSetup.client(connections)
                .setConnectionReuseStrategy((request, response, exchange) -> false)
                .setDefaultCredentialsProvider(credentials)
                .build();
    }

    Response post(byte[] message, @Nullable ScratchFile document) throws IOException {
        HttpPost post = new HttpPost(ipp.httpUri());
        // "Expect" lets a printer ask for a password, or refuse, before it gets the document.
        post.setConfig(RequestConfig.custom()
                .setExpectContinueEnabled(document != null)
                .setProtocolUpgradeEnabled(false)
                .build());
        long length = message.length + (document == null ? 0 : document.size());
        StallWatch watch = new StallWatch(timeout, post::cancel);
        post.setEntity(new EntityTemplate(length, ContentType.create("application/ipp"), null, out -> {
            bodyBegun = true;
            out.write(message);
            if (document != null) {
                document.copyTo(watch.watching(out));
            }
        }));
        bodyBegun = false;
        try (watch) {
            return http.execute(post, context, response -> {
                HttpEntity body = response.getEntity();
                return new Response(
                        response.getCode(),
                        body == null ? "" : String.valueOf(body.getContentType()),
                        body == null ? new byte[0] : EntityUtils.toByteArray(body, LONGEST_ANSWER));
            });
        } catch (IOException problem) {
            throw post.isCancelled() ? new SocketTimeoutException("timed out") : problem;
        }
    }

    /** False if the printer cannot have got any of the last message. */
    boolean bodyBegun() {
        return bodyBegun;
    }

    @Override
    public void close() {
        http.close(CloseMode.IMMEDIATE);
    }
}
