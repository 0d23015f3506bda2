package io.filmgate.printer.ipp;

import io.filmgate.config.IppProfile;
import io.filmgate.config.PrinterProfile;
import io.filmgate.config.TlsProfile;
import io.filmgate.dicom.net.Tls;
import io.filmgate.printer.dimse.AssociationOpener;
import io.filmgate.support.PollingThread;
import io.filmgate.support.ScratchFile;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.config.TlsConfig;
import org.apache.hc.client5.http.impl.auth.BasicCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.ClientTlsStrategyBuilder;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.NoopHostnameVerifier;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.EntityTemplate;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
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
    private volatile long lastProgress;
    private volatile boolean bodyBegun;

    IppHttpClient(PrinterProfile printer, Duration connectTimeout, Duration timeout) throws SSLException {
        this.ipp = printer.ipp().orElseThrow();
        this.timeout = timeout;
        PoolingHttpClientConnectionManagerBuilder connections = PoolingHttpClientConnectionManagerBuilder.create()
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(Timeout.of(connectTimeout))
                        .setSocketTimeout(Timeout.of(timeout))
                        .build())
                .setDefaultTlsConfig(TlsConfig.custom()
                        .setHandshakeTimeout(Timeout.of(connectTimeout))
                        .build());
        if (printer.tls().isPresent()) {
            connections.setTlsSocketStrategy(tls(printer.tls().get(), ipp.usesSystemTrust()));
        }
        BasicCredentialsProvider credentials = new BasicCredentialsProvider();
        if (!ipp.user().isEmpty()) {
            credentials.setCredentials(
                    new AuthScope(null, -1),
                    new UsernamePasswordCredentials(ipp.user(), ipp.password().toCharArray()));
        }
        this.http = HttpClients.custom()
                .setConnectionManager(connections.build())
                .setConnectionReuseStrategy((request, response, exchange) -> false)
                .setDefaultCredentialsProvider(credentials)
                .setUserAgent("Filmgate")
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                .disableContentCompression()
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
        post.setEntity(new EntityTemplate(length, ContentType.create("application/ipp"), null, out -> {
            bodyBegun = true;
            out.write(message);
            if (document != null) {
                document.copyTo(new ProgressStream(out));
            }
        }));
        bodyBegun = false;
        lastProgress = System.nanoTime();
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        cancelWhenStalled(post, done);
        try {
            return http.execute(post, context, response -> {
                HttpEntity body = response.getEntity();
                return new Response(
                        response.getCode(),
                        body == null ? "" : String.valueOf(body.getContentType()),
                        body == null ? new byte[0] : EntityUtils.toByteArray(body, LONGEST_ANSWER));
            });
        } catch (IOException problem) {
            throw post.isCancelled() ? new SocketTimeoutException("timed out") : problem;
        } finally {
            done.complete(true);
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

    /** A socket has no time limit for writing, nor for an answer that trickles in. */
    private void cancelWhenStalled(HttpPost post, CompletableFuture<Boolean> done) {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run).execute(() -> {
            if (done.isDone()) {
                return;
            }
            if (System.nanoTime() - lastProgress > timeout.plusSeconds(5).toNanos()) {
                PollingThread.daemon("ipp cancel", post::cancel).start();
            } else {
                cancelWhenStalled(post, done);
            }
        });
    }

    /** Anyone can get a certificate from Java's own authorities, so with those the name must match too. */
    private static TlsSocketStrategy tls(TlsProfile keys, boolean systemTrust) throws SSLException {
        ClientTlsStrategyBuilder strategy = ClientTlsStrategyBuilder.create().setTlsVersions("TLSv1.3", "TLSv1.2");
        if (systemTrust && !keys.peerAuthentication().equals("IGNORE")) {
            if (keys.certificate().isPresent()) {
                throw new SSLException("Certificate needs a CACertificateDirectory");
            }
            try {
                return strategy.setSslContext(SSLContext.getDefault())
                        .setCiphers(new Tls(Optional.empty(), Optional.empty(), keys.profile()).cipherSuites())
                        .buildClassic();
            } catch (NoSuchAlgorithmException missing) {
                throw new SSLException(missing);
            }
        }
        Tls own = AssociationOpener.tls(keys);
        return strategy.setSslContext(own.context())
                .setCiphers(own.cipherSuites())
                .setHostVerificationPolicy(HostnameVerificationPolicy.CLIENT)
                .setHostnameVerifier(NoopHostnameVerifier.INSTANCE)
                .buildClassic();
    }

    private final class ProgressStream extends FilterOutputStream {
        ProgressStream(OutputStream socket) {
            super(socket);
        }

        @Override
        public void write(byte[] bytes, int start, int length) throws IOException {
            out.write(bytes, start, length);
            lastProgress = System.nanoTime();
        }
    }
}
