package io.filmgate.config;

import io.filmgate.dicom.net.Tls;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.SSLException;

/**
 * DCMTK's TLS keys, with paths resolved.
 *
 * @param peerAuthentication REQUIRE, VERIFY or IGNORE
 * @param profile DCMTK's name for a set of protocols and ciphers, in upper case
 */
public record TlsProfile(
        Optional<Path> certificate,
        Optional<Path> privateKey,
        String privateKeyPassword,
        Path caDirectory,

        String peerAuthentication,
        String profile) {

    /** Reads the certificates and the key, for the calling side. */
    public Tls load() throws SSLException {
        if (privateKey.isPresent() && certificate.isEmpty()) {
            throw new SSLException("PrivateKey is set, but Certificate is not");
        }
        return new Tls(
                certificate.map(file -> new Tls.Identity(file, privateKey.orElse(file), privateKeyPassword)),
                // A server always shows a certificate, so VERIFY and REQUIRE come to the same.
                peerAuthentication.equals("IGNORE") ? Optional.empty() : Optional.of(caDirectory),
                profile);
    }

    @Override
    public String toString() {
        return "TLS " + profile;
    }
}
