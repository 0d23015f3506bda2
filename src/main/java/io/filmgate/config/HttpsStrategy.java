package io.filmgate.config;

import io.filmgate.dicom.net.Tls;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.ssl.ClientTlsStrategyBuilder;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.NoopHostnameVerifier;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;

/** Gives a section's TLS keys to an HTTP client. */
public final class HttpsStrategy {
    private HttpsStrategy() {}

    /**
     * Anyone can get a certificate from Java's own authorities, so with those the host's name must match too.
     *
     * @param alwaysChecksName it must also match with the site's own authorities
     */
    public static TlsSocketStrategy of(TlsProfile keys, boolean systemTrust, boolean alwaysChecksName)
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
