package io.filmgate.dicom.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.filmgate.support.ErrorMessages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** Reads certificate files, PEM or DER. */
final class KeyFiles {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern PEM = Pattern.compile("-----BEGIN (?:TRUSTED |X509 )?CERTIFICATE-----([^-]*)-----END");

    private KeyFiles() {}

    static byte[] bytes(Path file) throws SSLException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_BYTES);
        } catch (IOException unreadable) {
            throw new SSLException(file + ": " + ErrorMessages.cause(unreadable));
        }
    }

    /** At least one. A PEM file may hold a chain, a key and remarks. */
    static List<X509Certificate> certificates(Path file) throws SSLException {
        byte[] bytes = bytes(file);
        List<X509Certificate> found = new ArrayList<>();
        try {
            for (Matcher block = PEM.matcher(new String(bytes, ISO_8859_1)); block.find(); ) {
                found.add(decode(Base64.getMimeDecoder().decode(block.group(1))));
            }
            return found.isEmpty() ? List.of(decode(bytes)) : found;
        } catch (CertificateException | IllegalArgumentException notOne) {
            throw new SSLException(file + " is not a PEM or DER certificate");
        }
    }

    /** JKS, because PKCS12 would spend a tenth of a second guarding a key that never leaves memory. */
    static KeyStore emptyStore() throws GeneralSecurityException {
        return KeyStore.Builder.newInstance("JKS", null, new KeyStore.PasswordProtection(new char[0]))
                .getKeyStore();
    }

    private static X509Certificate decode(byte[] der) throws CertificateException {
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
    }
}
