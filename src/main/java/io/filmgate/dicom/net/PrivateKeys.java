package io.filmgate.dicom.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.Provider;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLException;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcePEMDecryptorProviderBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;
import org.jspecify.annotations.Nullable;

/** Reads the private keys that OpenSSL writes. The only class that loads Bouncy Castle. */
final class PrivateKeys {
    /** DER does not say which of these it is. */
    private static final List<String> KINDS =
            List.of("PRIVATE KEY", "ENCRYPTED PRIVATE KEY", "RSA PRIVATE KEY", "EC PRIVATE KEY");

    /** Slow to make, and needed only for encrypted keys. */
    private static final class Ciphers {
        static final Provider PROVIDER = new BouncyCastleProvider();
    }

    private PrivateKeys() {}

    static PrivateKey read(Path file, String password) throws SSLException {
        for (String pem : asPem(KeyFiles.bytes(file))) {
            try (PEMParser parser = new PEMParser(new StringReader(pem))) {
                for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
                    PrivateKeyInfo key = decrypt(block, password.toCharArray());
                    if (key != null) {
                        return new JcaPEMKeyConverter().getPrivateKey(key);
                    }
                }
            } catch (IOException | PKCSException | RuntimeException notThisKind) {
                // A wrong password and a wrong kind fail alike.
            }
        }
        throw new SSLException(file + " is not a PEM or DER private key, or the key's password does not open it");
    }

    private static List<String> asPem(byte[] bytes) {
        String text = new String(bytes, ISO_8859_1);
        if (text.contains("-----BEGIN")) {
            return List.of(text.substring(text.indexOf("-----BEGIN")));
        }
        String body = Base64.getMimeEncoder().encodeToString(bytes);
        return KINDS.stream()
                .map(kind -> "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n")
                .toList();
    }

    private static @Nullable PrivateKeyInfo decrypt(Object block, char[] password) throws IOException, PKCSException {
        if (block instanceof PEMEncryptedKeyPair pair) {
            return pair.decryptKeyPair(new JcePEMDecryptorProviderBuilder()
                            .setProvider(Ciphers.PROVIDER)
                            .build(password))
                    .getPrivateKeyInfo();
        }
        if (block instanceof PKCS8EncryptedPrivateKeyInfo key) {
            return key.decryptPrivateKeyInfo(new JcePKCSPBEInputDecryptorProviderBuilder()
                    .setProvider(Ciphers.PROVIDER)
                    .build(password));
        }
        if (block instanceof PEMKeyPair pair) {
            return pair.getPrivateKeyInfo();
        }
        return block instanceof PrivateKeyInfo key ? key : null;
    }
}
