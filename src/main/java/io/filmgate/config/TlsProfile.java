package io.filmgate.config;

import java.nio.file.Path;
import java.util.Optional;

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
    @Override
    public String toString() {
        return "TLS " + profile;
    }
}
