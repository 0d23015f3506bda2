package io.filmgate.config;

import io.filmgate.config.PacsProfile.Retrieve;
import io.filmgate.dicom.CharacterSet;
import io.filmgate.text.TextFile;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a section with {@code Type = PACS} into a profile. No problem quotes a URL or a secret. */
final class PacsSectionParser extends SectionParser {
    static final List<String> KEYS = List.of(("Type Hostname Port AETitle Description MaxPDU Timeout ResponseTimeout "
                    + "Protocol Retrieve CharacterSet UseTLS Certificate PrivateKey PrivateKeyPassword PeerAuthentication "
                    + "TLSProfile DicomWebUrl DicomWebUser DicomWebPassword DicomWebPasswordFile DicomWebToken "
                    + "DicomWebTokenFile PrivateKeyPasswordFile")
            .split(" "));

    private static final String URL = "DicomWebUrl";
    private static final String USER = "DicomWebUser";
    private static final List<String> SECRETS =
            List.of("DicomWebPassword", "DicomWebPasswordFile", "DicomWebToken", "DicomWebTokenFile");

    PacsSectionParser(Section section) {
        super(section);
    }

    PacsProfile parse(Section network, Section tls, Path base) {
        Retrieve retrieve = retrieve();
        boolean web = retrieve == Retrieve.WADO;
        if (!web || section.word("Hostname").isPresent()) {
            requireAddress();
        }
        if (!web) {
            Stream.concat(Stream.of(URL, USER), SECRETS.stream())
                    .filter(key -> section.text(key).isPresent())
                    .findFirst()
                    .ifPresent(key -> problems.add(section.place(key) + " needs Retrieve = WADO"));
        }
        boolean secure = flag("UseTLS", false);
        return new PacsProfile(
                section.name(),
                section.word("Hostname").orElse(""),
                number("Port", 0, 1, 65535),
                protocol(),
                aeTitle(section, "PACS"),
                callingAeTitle(network),
                maxPdu(128 << 10),
                connectTimeout(),
                responseTimeout(),
                retrieve,
                characterSet(),
                secure ? Optional.of(tls(tls, base)) : Optional.empty(),
                web ? uri().map(uri -> web(uri, secure, tls, base)) : Optional.empty(),
                List.copyOf(problems));
    }

    private Retrieve retrieve() {
        boolean impliesWado =
                section.word("Retrieve").isEmpty() && section.word(URL).isPresent();
        return impliesWado
                ? Retrieve.WADO
                : Retrieve.valueOf(choice("Retrieve", "C-GET", "C-MOVE", "WADO").replace('-', '_'));
    }

    private CharacterSet characterSet() {
        CharacterSet set =
                new CharacterSet(section.word("CharacterSet").orElse("").toUpperCase(Locale.ROOT));
        if (!set.isKnown()) {
            problems.add(section.place("CharacterSet") + " must be a Specific Character Set such as ISO_IR 100,"
                    + " ISO_IR 192 or GB18030, not " + TextFile.quote(set.terms()));
        }
        return set;
    }

    private Optional<URI> uri() {
        String typed = section.word(URL).orElse("");
        try {
            URI uri = new URI(typed.replaceFirst("(/studies)?/*$", ""));
            if (typed.matches("(?i)https?://[^?#@]*") && uri.getHost() != null && uri.getPort() <= 65535) {
                return Optional.of(uri);
            }
        } catch (URISyntaxException malformed) {
            // The problem below says what is wanted.
        }
        problems.add(section.place(URL)
                + (typed.isEmpty() ? " is missing" : " must look like https://HOST/dicom-web, with no user or query"));
        return Optional.empty();
    }

    private DicomWebProfile web(URI uri, boolean wantsTls, Section tls, Path base) {
        boolean secure = uri.getScheme().equalsIgnoreCase("https");
        String user = section.text(USER).orElse("");
        List<String> given =
                SECRETS.stream().filter(key -> section.text(key).isPresent()).toList();
        String key = given.isEmpty() ? "" : given.get(0);
        if (given.size() > 1) {
            problems.add(section.place(given.get(1)) + " cannot go with " + key);
        } else if (user.isEmpty() == key.contains("Password")) {
            problems.add(section.place(USER) + " and DicomWebPassword or DicomWebPasswordFile go together");
        }
        if (!secure && !key.isEmpty() && !IppProfile.isLoopback(uri)) {
            problems.add(section.place(URL)
                    + " must begin with https://, or the secret would cross the network unencrypted");
        } else if (!secure && wantsTls) {
            problems.add(section.place(URL) + " must begin with https://, since UseTLS is on");
        }
        Optional<String> value = section.text(key);
        boolean inFile = key.endsWith("File");
        return new DicomWebProfile(
                uri,
                user,
                inFile ? "" : value.orElse(""),
                value.filter(path -> inFile).map(path -> PrintersConfig.resolve(base, path)),
                secure ? Optional.of(tls(tls, base)) : Optional.empty(),
                tls.text("CACertificateDirectory").isEmpty());
    }
}
