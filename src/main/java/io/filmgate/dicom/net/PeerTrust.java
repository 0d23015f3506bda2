package io.filmgate.dicom.net;

import io.filmgate.support.ErrorMessages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.jspecify.annotations.Nullable;

/** Trusts a peer whose certificate is in date and leads to one in a folder. Its name counts only if a host is given. */
final class PeerTrust implements X509TrustManager {
    static final PeerTrust ANYONE = new PeerTrust(null, Optional.empty());

    private final @Nullable X509TrustManager chains;
    private final Optional<String> host;

    private PeerTrust(@Nullable X509TrustManager chains, Optional<String> host) {
        this.chains = chains;
        this.host = host;
    }

    static PeerTrust in(Path folder, Optional<String> host) throws SSLException, GeneralSecurityException {
        KeyStore store = KeyFiles.emptyStore();
        for (Path file : candidates(folder)) {
            try {
                for (X509Certificate certificate : KeyFiles.certificates(file)) {
                    store.setCertificateEntry("trusted" + store.size(), certificate);
                }
            } catch (SSLException notACertificate) {
                // The folder often holds keys and other files too.
            }
        }
        if (store.size() == 0) {
            throw new SSLException(
                    "the folder of trusted certificates " + folder + " holds no certificate that can be read");
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return new PeerTrust((X509TrustManager) factory.getTrustManagers()[0], host);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
        check(chain, keyExchange, true);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
        check(chain, keyExchange, false);
        if (host.isPresent()) {
            try {
                new DefaultHostnameVerifier().verify(host.get(), chain[0]);
            } catch (SSLException otherName) {
                throw new CertificateException("the other side's certificate is not for " + host.get());
            }
        }
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    private void check(X509Certificate[] chain, String keyExchange, boolean ofClient) throws CertificateException {
        if (chains == null) {
            return;
        }
        try {
            chain[0].checkValidity(); // Java skips this for a certificate that is trusted directly.
            if (ofClient) {
                chains.checkClientTrusted(chain, keyExchange);
            } else {
                chains.checkServerTrusted(chain, keyExchange);
            }
        } catch (CertificateException untrusted) {
            Throwable root = untrusted;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new CertificateException("the other side's certificate is out of date or not vouched for by"
                    + " a trusted certificate (" + root.getMessage() + ")");
        }
    }

    /** In a folder that OpenSSL has hashed, only the hashed names count, so we trust no more than DCMTK did there. */
    private static List<Path> candidates(Path folder) throws SSLException {
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> files = listing.filter(Files::isRegularFile).toList();
            List<Path> hashed = files.stream()
                    .filter(file -> String.valueOf(file.getFileName()).matches("[0-9a-f]{8}\\.\\d+"))
                    .toList();
            return hashed.isEmpty() ? files : hashed;
        } catch (IOException | UncheckedIOException unreadable) {
            throw new SSLException(
                    "the folder of trusted certificates " + folder + ": " + ErrorMessages.cause(unreadable));
        }
    }
}
