package io.filmgate.web;

import io.filmgate.config.Home;
import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.text.BadInputException;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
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
 * @param names the host names that the console may be called by, in lower case and without ports
 */
record WebSettings(
        InetSocketAddress address, String token, List<String> names, Optional<SSLContext> tls, long maxUploadBytes) {
    static WebSettings of(Home home) throws BadInputException {
        Settings settings = home.settings();
        String host = settings.text(Setting.HTTP_HOST).strip();
        String token = settings.text(Setting.HTTP_TOKEN).strip();
        InetSocketAddress address = new InetSocketAddress(resolve(host), port(settings));
        if (token.isEmpty() && !address.getAddress().isLoopbackAddress()) {
            throw bad(
                    Setting.HTTP_HOST,
                    TextFile.quote(host) + " lets other machines in",
                    "set " + Setting.HTTP_TOKEN.key() + ", or use 127.0.0.1");
        }
        if (token.chars().anyMatch(c -> c < ' ' || c > '~')) {
            throw bad(Setting.HTTP_TOKEN, "must be plain ASCII, since it travels in a header", "");
        }
        List<String> names = Stream.of((host + "," + settings.text(Setting.HTTP_NAMES)).split("[,;\\s]+", -1))
                .filter(name -> !name.isEmpty())
                .map(name ->
                        HostOriginGuard.hostOf(name.toLowerCase(Locale.ROOT).replaceAll("^https?://|/$", "")))
                .toList();
        return new WebSettings(
                address, token, names, tls(home), (long) (settings.number(Setting.HTTP_MAX_UPLOAD_MB) * (1 << 20)));
    }

    boolean loopback() {
        return address.getAddress().isLoopbackAddress();
    }

    List<String> warnings() {
        return loopback() || tls.isPresent()
                ? List.of()
                : List.of("the console's token and films cross the network unencrypted; set "
                        + Setting.HTTP_KEY_STORE.key());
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
            throw bad(Setting.HTTP_HOST, TextFile.quote(host) + " is no address or known name", "try 127.0.0.1");
        }
    }

    private static int port(Settings settings) throws BadInputException {
        double port = settings.number(Setting.HTTP_PORT);
        if (port > 65535 || port != Math.rint(port)) {
            throw bad(Setting.HTTP_PORT, "must be a whole number from 0 to 65535", "");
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
            throw bad(
                    Setting.HTTP_KEY_STORE,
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

    private static BadInputException bad(Setting setting, String cause, String remedy) {
        return new BadInputException(ProblemCode.BAD_CONFIG, setting.key() + " " + cause, remedy);
    }
}
