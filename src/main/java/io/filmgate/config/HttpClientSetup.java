package io.filmgate.config;

import io.filmgate.dicom.net.Tls;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.TlsConfig;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.ClientTlsStrategyBuilder;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.NoopHostnameVerifier;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.util.Timeout;

/** What the HTTP clients of printers and PACS have in common: a section's timeouts and TLS keys, and safe defaults. */
public final class HttpClientSetup {
    private HttpClientSetup() {}

    public static PoolingHttpClientConnectionManagerBuilder connections(
            Duration connectTimeout, Duration responseTimeout) {
        return PoolingHttpClientConnectionManagerBuilder.create()
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(Timeout.of(connectTimeout))
                        .setSocketTimeout(Timeout.of(responseTimeout))
                        .build())
                .setDefaultTlsConfig(TlsConfig.custom()
                        .setHandshakeTimeout(Timeout.of(connectTimeout))
                        .build());
    }

    /** The client retries nothing, which could print twice, and follows no redirect, which could give a secret away. */
    public static HttpClientBuilder client(PoolingHttpClientConnectionManagerBuilder connections) {
        return HttpClients.custom()
                .setConnectionManager(connections.build())
                .setUserAgent("Filmgate")
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                .disableContentCompression();
    }

    /**
     * Anyone can get a certificate from Java's own authorities, so with those the host's name must match too.
     *
     * @param alwaysChecksName it must also match with the site's own authorities
     */
    public static TlsSocketStrategy tls(TlsProfile keys, boolean systemTrust, boolean alwaysChecksName)
            throws SSLException {
        ClientTlsStrategyBuilder strategy = ClientTlsStrategyBuilder.create().setTlsVersions("TLSv1.3", "TLSv1.2");
        boolean verifies = !keys.peerAuthentication().equals("IGNORE");
        if (systemTrust && verifies) {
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
        Tls own = keys.load();
        strategy.setSslContext(own.context()).setCiphers(own.cipherSuites());
        if (!alwaysChecksName || !verifies) {
            strategy.setHostVerificationPolicy(HostnameVerificationPolicy.CLIENT)
                    .setHostnameVerifier(NoopHostnameVerifier.INSTANCE);
        }
        return strategy.buildClassic();
    }
}
