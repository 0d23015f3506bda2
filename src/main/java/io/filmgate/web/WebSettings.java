package io.filmgate.web;

import io.filmgate.access.Permission;
import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/**
 * The {@code filmgate.http} settings, checked.
 *
 * @param open nobody signs in
 * @param names the host names that the console may be called by, in lower case and without ports
 */
record WebSettings(
        InetSocketAddress address,
        String token,
        List<String> names,
        Optional<SSLContext> tls,
        long maxUploadBytes,
        boolean open,
        Duration idle,
        ReverseProxy proxy) {
    private static final int SHORTEST_GOOD_TOKEN = 16;

    static WebSettings of(Home home) throws BadInputException {
        Settings settings = home.settings();
        String host = settings.text(Setting.HTTP_HOST).strip();
        String token = settings.text(Setting.HTTP_TOKEN).strip();
        InetSocketAddress address = new InetSocketAddress(resolve(host), port(settings));
        boolean open = settings.flag(Setting.HTTP_OPEN);
        ReverseProxy proxy = ReverseProxy.of(settings);
        if (open
                && (!address.getAddress().isLoopbackAddress()
                        || !proxy.addresses().isEmpty())) {
            throw Setting.HTTP_OPEN.refusal(
                    "would let other machines in without signing in",
                    "remove it, or listen on 127.0.0.1 with no proxy");
        }
        if (open && !token.isEmpty()) {
            throw Setting.HTTP_OPEN.refusal(
                    "leaves " + Setting.HTTP_TOKEN.key() + " with no use", "remove one of them");
        }
        Duration idle = settings.duration(Setting.HTTP_SESSION_IDLE);
        if (idle.isZero() || idle.compareTo(Sessions.LONGEST_LIFE) > 0) {
            throw Setting.HTTP_SESSION_IDLE.refusal("must be more than 0 and at most 12h", "");
        }
        if (token.chars().anyMatch(c -> c < ' ' || c > '~')) {
            throw Setting.HTTP_TOKEN.refusal("must be plain ASCII, since it travels in a header", "");
        }
        List<String> names = Stream.of((host + "," + settings.text(Setting.HTTP_NAMES)).split("[,;\\s]+", -1))
                .filter(name -> !name.isEmpty())
                .map(name ->
                        HostOriginGuard.hostOf(name.toLowerCase(Locale.ROOT).replaceAll("^https?://|/$", "")))
                .toList();
        return new WebSettings(
                address,
                token,
                names,
                tls(home),
                (long) (settings.number(Setting.HTTP_MAX_UPLOAD_MB) * (1 << 20)),
                open,
                idle,
                proxy);
    }

    boolean loopback() {
        return address.getAddress().isLoopbackAddress();
    }

    /** The name by which other machines reach the console, which its certificate is likely to bear. */
    Optional<String> siteName() {
        return names.stream()
                .filter(name -> !loopback() && name.matches("[\\w.-]*[a-z][\\w.-]*"))
                .findFirst();
    }

    /** Whether health in detail and the metrics need no sign-in. Through a proxy, the caller may be anywhere. */
    boolean mayMonitor(ApiRequest request) {
        return request.caller().may(Permission.MONITOR)
                || loopback() && token.isEmpty() && !ReverseProxy.isForwarded(request);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!loopback() && tls.isEmpty()) {
            warnings.add("the console's passwords, tokens and films cross the network unencrypted; set "
                    + Setting.HTTP_KEY_STORE.key());
        }
        if (open) {
            warnings.add(Setting.HTTP_OPEN.key() + " is on, so every user of this machine is an administrator");
        }
        if (!token.isEmpty() && token.length() < SHORTEST_GOOD_TOKEN) {
            warnings.add(Setting.HTTP_TOKEN.key() + " is short enough to guess; make one with openssl rand -hex 24");
        }
        if (proxy.believesThisMachine()) {
            warnings.add(Setting.HTTP_PROXY_ADDRESSES.key()
                    + " names this machine, so any program on it can pass for any user");
        }
        return warnings;
    }

    /** Keeps the token out of logs. */
    @Override
    public String toString() {
        return "WebSettings";
    }

    private static InetAddress resolve(String host) throws BadInputException {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException unknown) {
            throw Setting.HTTP_HOST.refusal(TextFile.quote(host) + " is no address or known name", "try 127.0.0.1");
        }
    }

    private static int port(Settings settings) throws BadInputException {
        double port = settings.number(Setting.HTTP_PORT);
        if (port > 65535 || port != Math.rint(port)) {
            throw Setting.HTTP_PORT.refusal("must be a whole number from 0 to 65535", "");
        }
        return (int) port;
    }

    private static Optional<SSLContext> tls(Home home) throws BadInputException {
        String name = home.settings().text(Setting.HTTP_KEY_STORE).strip();
        if (name.isEmpty()) {
            return Optional.empty();
        }
        char[] password = home.settings().text(Setting.HTTP_KEY_STORE_PASSWORD).toCharArray();
        try {
            return Optional.of(context(home.root().resolve(name), password));
        } catch (IOException | GeneralSecurityException | IllegalArgumentException problem) {
            boolean locked = problem instanceof UnrecoverableKeyException
                    || problem.getCause() instanceof UnrecoverableKeyException;
            throw Setting.HTTP_KEY_STORE.refusal(
                    name
                            + (locked
                                    ? " does not open with " + Setting.HTTP_KEY_STORE_PASSWORD.key()
                                    : " must be a readable PKCS #12 or JKS file with a private key ("
                                            + problem.getMessage() + ")"),
                    "");
        }
    }

    private static SSLContext context(Path file, char[] password) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(file.toFile(), password);
        for (String alias : Collections.list(store.aliases())) {
            if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
                KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                keys.init(store, password);
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(keys.getKeyManagers(), null, null);
                return context;
            }
        }
        throw new GeneralSecurityException("it holds none");
    }
}
