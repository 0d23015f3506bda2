package io.filmgate.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * How to reach a paper printer.
 *
 * @param uri {@code ipp} or {@code ipps}, with a port and without a user
 * @param user empty if the printer wants no password
 * @param usesSystemTrust no CACertificateDirectory is named, so Java's own authorities vouch for the printer
 */
public record IppProfile(URI uri, String user, String password, boolean usesSystemTrust) {
    static final String KEY = "IppUri";
    private static final int IPP_PORT = 631;

    /** Empty if the section has no IppUri. A faulty one adds a problem, which never quotes it: it may hold a password. */
    static Optional<IppProfile> read(Section section, Section tls, Path base, List<String> problems) {
        Optional<String> typed = section.word(KEY);
        if (typed.isEmpty()) {
            return Optional.empty();
        }
        URI uri = parse(typed.get()).orElseGet(() -> {
            problems.add(section.place(KEY) + " must look like ipp://HOST/ipp/print or ipps://HOST:631/printers/NAME");
            return URI.create("ipp://invalid");
        });
        String[] login = Objects.requireNonNullElse(uri.getUserInfo(), "").split(":", 2);
        boolean web = uri.getScheme().toLowerCase(Locale.ROOT).startsWith("http");
        boolean secure = uri.getScheme().toLowerCase(Locale.ROOT).endsWith("s");
        int port = uri.getPort() > 0 ? uri.getPort() : !web ? IPP_PORT : secure ? 443 : 80;
        IppProfile profile = new IppProfile(
                URI.create((secure || section.flag("UseTLS").orElse(false) ? "ipps://" : "ipp://") + uri.getHost() + ":"
                        + port
                        + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())
                        + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery())),
                section.text("IppUser").orElse(login[0]),
                SecretFile.of(section, "IppPassword", login.length > 1 ? login[1] : "", base, problems),
                tls.text("CACertificateDirectory").isEmpty());
        if (!profile.password.isEmpty() && profile.user.isEmpty()) {
            problems.add(section.place("IppPassword") + " needs an IppUser");
        }
        if (!profile.password.isEmpty() && !profile.isSecure() && !isLoopback(uri)) {
            problems.add(section.place(KEY)
                    + " must begin with ipps://, or the password would cross the network unencrypted");
        }
        return Optional.of(profile);
    }

    static boolean isLoopback(URI uri) {
        return uri.getHost().matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
    }

    boolean isSecure() {
        return uri.getScheme().equals("ipps");
    }

    /** Where requests are posted (RFC 8010 §5). */
    public URI httpUri() {
        return URI.create("http" + uri.toString().substring("ipp".length()));
    }

    /** Without the password. */
    @Override
    public String toString() {
        return uri.toString();
    }

    private static Optional<URI> parse(String text) {
        try {
            return Optional.of(new URI(text))
                    .filter(uri ->
                            uri.getHost() != null && uri.getPort() <= 65535 && text.matches("(?i)(ipp|http)s?://.*"));
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
    }
}
