package io.filmgate.pacs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.filmgate.config.DicomWebProfile;
import io.filmgate.config.HttpClientSetup;
import io.filmgate.config.PacsProfile;
import io.filmgate.config.SecretFile;
import io.filmgate.support.ErrorMessages;
import io.filmgate.text.BadInputException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Set;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;

/** Makes HTTP requests of one DICOMweb server, with its secret. It follows no redirect, so the secret goes nowhere else. */
final class DicomWebConnection {

    interface BodyReader<T> {
        T read(ClassicHttpResponse response) throws IOException;
    }

    private final PacsProfile pacs;
    private final DicomWebProfile web;
    private @Nullable CloseableHttpClient http;
    private volatile @Nullable HttpUriRequestBase running;
    private volatile boolean cancelled;

    DicomWebConnection(PacsProfile pacs, DicomWebProfile web) {
        this.pacs = pacs;
        this.web = web;
    }

    /** {@code reader} gets an answer whose status is 2xx or {@code alsoRead}. What it leaves unread is dropped. */
    <T> T send(HttpUriRequestBase request, Set<Integer> alsoRead, BodyReader<T> reader) throws PacsException {
        running = request;
        try {
            if (cancelled) {
                throw PacsException.cancelled(pacs);
            }
            authorize(request);
            try (ClassicHttpResponse response = client().executeOpen(null, request, null)) {
                try {
                    if (response.getCode() / 100 != 2 && !alsoRead.contains(response.getCode())) {
                        throw refusal(response.getCode());
                    }
                    T result = reader.read(response);
                    if (cancelled) {
                        throw PacsException.cancelled(pacs);
                    }
                    return result;
                } finally {
                    request.cancel(); // Closing alone would read the rest of the body, which may never end.
                }
            }
        } catch (IOException problem) {
            throw describe(problem);
        }
    }

    void cancel() {
        cancelled = true;
        HttpUriRequestBase request = running;
        if (request != null) {
            request.cancel();
        }
    }

    void close() {
        if (http != null) {
            http.close(CloseMode.IMMEDIATE);
            http = null;
        }
    }

    private CloseableHttpClient client() throws SSLException {
        if (http == null) {
            PoolingHttpClientConnectionManagerBuilder connections =
                    HttpClientSetup.connections(pacs.connectTimeout(), pacs.responseTimeout());
            if (web.tls().isPresent()) {
                connections.setTlsSocketStrategy(HttpClientSetup.tls(web.tls().get(), web.usesSystemTrust(), true));
            }
            http = HttpClientSetup.client(connections)
                    .setDefaultRequestConfig(RequestConfig.custom()
                            .setProtocolUpgradeEnabled(false)
                            .setAuthenticationEnabled(false)
                            .build())
                    .build();
        }
        return http;
    }

    private void authorize(HttpUriRequestBase request) throws PacsException {
        String secret = web.secretFile().isPresent() ? read(web.secretFile().get()) : web.secret();
        if (!web.user().isEmpty()) {
            byte[] login = (web.user() + ":" + secret).getBytes(UTF_8);
            request.setHeader(
                    HttpHeaders.AUTHORIZATION, "Basic " + Base64.getEncoder().encodeToString(login));
        } else if (!secret.isEmpty()) {
            request.setHeader(HttpHeaders.AUTHORIZATION, "Bearer " + secret.replaceFirst("(?i)^Bearer\\s+", ""));
        }
    }

    private String read(Path file) throws PacsException {
        try {
            return SecretFile.read(file);
        } catch (BadInputException unusable) {
            throw PacsException.refused(pacs, unusable.problem().cause(), "");
        }
    }

    private PacsException refusal(int status) {
        String cause = web.uri() + " answered with HTTP status " + status;
        if (status >= 500 || status == 408 || status == 429) {
            return PacsException.unavailable(pacs, cause, "");
        }
        if (status == 401 || status == 403) {
            return PacsException.refused(pacs, cause, "check DicomWebUser with its password, or the token");
        }
        return PacsException.refused(
                pacs,
                cause,
                status / 100 == 3
                        ? "redirects are not followed, so put the final address in DicomWebUrl"
                        : "check DicomWebUrl");
    }

    private PacsException describe(IOException problem) {
        if (cancelled) {
            return PacsException.cancelled(pacs);
        } else if (problem instanceof PacsException described) {
            return described;
        } else if (problem instanceof SSLException tls) {
            return PacsException.tlsFailed(pacs, tls);
        } else if (problem instanceof SocketTimeoutException && !(problem instanceof ConnectTimeoutException)) {
            return PacsException.silent(pacs);
        }
        return PacsException.unavailable(
                pacs,
                "cannot reach " + web.uri() + ": " + ErrorMessages.cause(problem),
                "check that it is running, and its DicomWebUrl");
    }
}
