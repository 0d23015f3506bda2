package io.filmgate.config;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How to reach a PACS by DICOMweb.
 *
 * @param uri what comes before {@code /studies}, with no user and no slash at its end
 * @param user empty if {@code secret} is a bearer token, or there is none
 * @param secretFile holds the secret instead. It is read for each request, so that another program can renew it
 * @param usesSystemTrust no CACertificateDirectory is named, so Java's own authorities vouch for the server
 */
public record DicomWebProfile(
        URI uri,
        String user,
        String secret,
        Optional<Path> secretFile,
        Optional<TlsProfile> tls,
        boolean usesSystemTrust) {

    /** Without the secret. */
    @Override
    public String toString() {
        return uri.toString();
    }
}
