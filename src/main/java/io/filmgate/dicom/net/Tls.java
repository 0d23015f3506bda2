package io.filmgate.dicom.net;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;

/** One end's certificates and ciphers (PS3.15 Annex B). Every fault in them is an {@link SSLException}. */
public final class Tls {
    /** What we show to the peer. The files are PEM or DER. */
    public record Identity(Path certificate, Path privateKey, String password) {
        @Override
        public String toString() {
            return certificate.toString();
        }
    }

    private final SSLContext context;
    private final String profile;
    private final boolean verifiesPeer;

    /** Without a folder of trusted certificates, any peer is accepted. The profile has DCMTK's name for it. */
    public Tls(Optional<Identity> identity, Optional<Path> trusted, String profile) throws SSLException {
        this(identity, trusted, profile, Optional.empty());
    }

    /** A trusted server's certificate must also be for {@code host}, if that is given. DICOM gives none, as in DCMTK. */
    public Tls(Optional<Identity> identity, Optional<Path> trusted, String profile, Optional<String> host)
            throws SSLException {
        this.profile = profile;
        this.verifiesPeer = trusted.isPresent();
        try {
            context = SSLContext.getInstance("TLS");
            context.init(
                    identity.isPresent() ? keyManagers(identity.get()) : new KeyManager[0],
                    new TrustManager[] {trusted.isPresent() ? PeerTrust.in(trusted.get(), host) : PeerTrust.ANYONE},
                    null);
        } catch (GeneralSecurityException unusable) {
            throw new SSLException("the certificate or key cannot be used: " + unusable.getMessage());
        }
        engine(true);
    }

    /** For a protocol that brings its own sockets, such as IPP. */
    public SSLContext context() {
        return context;
    }

    /** Those of the profile. */
    public String[] cipherSuites() throws SSLException {
        return engine(true).getEnabledCipherSuites();
    }

    /** Shakes hands as the client. The link is closed if that fails. */
    public Connection connect(Connection link, Duration timeout) throws IOException {
        return TlsConnection.open(link, engine(true), timeout);
    }

    /** Shakes hands as the server. The link is closed if that fails. */
    public Connection accept(Connection link, Duration timeout) throws IOException {
        SSLEngine engine = engine(false);
        engine.setNeedClientAuth(verifiesPeer);
        return TlsConnection.open(link, engine, timeout);
    }

    /** The same, for a protocol that reads a socket's streams. */
    public Socket accept(Socket plain) throws IOException {
        SSLSocket link = (SSLSocket) context.getSocketFactory().createSocket(plain, null, true);
        link.setSSLParameters(engine(false).getSSLParameters());
        link.setNeedClientAuth(verifiesPeer);
        link.startHandshake();
        return link;
    }

    private SSLEngine engine(boolean client) throws SSLException {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(client);
        engine.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        String ciphers = ciphers();
        engine.setEnabledCipherSuites(Stream.of(engine.getEnabledCipherSuites())
                .filter(suite -> suite.matches(ciphers) || suite.endsWith("_SCSV"))
                .toArray(String[]::new));
        return engine;
    }

    private String ciphers() throws SSLException {
        return switch (profile) {
            case "BCP195", "AES" -> ".*";
            case "BCP195-ND", "BCP195-EX", "BCP195-RFC8996" ->
                "TLS_(AES|CHACHA20|(EC)?DHE_(RSA|ECDSA)_WITH_(AES_..._GCM|CHACHA20)).*";
            case "BCP195-RFC8996-MOD" -> "TLS_(AES|CHACHA20|ECDHE_(RSA|ECDSA)_WITH_(AES_..._GCM|CHACHA20)).*";
            default ->
                throw new SSLException("TLSProfile " + profile + " is not offered; use BCP195-RFC8996,"
                        + " BCP195-RFC8996-MOD, BCP195-ND, BCP195-EX, BCP195 or AES");
        };
    }

    private static KeyManager[] keyManagers(Identity identity) throws SSLException, GeneralSecurityException {
        List<X509Certificate> chain = KeyFiles.certificates(identity.certificate());
        char[] inMemoryOnly = "filmgate".toCharArray();
        KeyStore store = KeyFiles.emptyStore();
        store.setKeyEntry(
                "own",
                PrivateKeys.read(identity.privateKey(), identity.password()),
                inMemoryOnly,
                chain.toArray(X509Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
        factory.init(store, inMemoryOnly);
        return factory.getKeyManagers();
    }
}
