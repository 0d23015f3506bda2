package io.filmgate.web;

import io.filmgate.config.Setting;
import io.filmgate.text.ProblemCode;
import io.filmgate.text.TextFile;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps other web sites from using an operator's browser against the console. Programs pass untouched. */
final class HostOriginGuard {
    private static final String LOOPBACK = "localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)]";
    private static final String ANY_ADDRESS = "\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]";

    private final List<String> names;
    private final boolean loopback;
    private @Nullable List<String> machineNames;

    HostOriginGuard(List<String> names, boolean loopback) {
        this.names = names;
        this.loopback = loopback;
    }

    static String hostOf(String authority) {
        return authority.replaceFirst("\\.?(:\\d{0,5})?$", "");
    }

    /** {@code header} gives empty text for an absent one. */
    void check(String method, UnaryOperator<String> header) throws HttpError {
        String authority = header.apply("Host").toLowerCase(Locale.ROOT);
        if (!authority.isEmpty() && !isOurs(hostOf(authority))) {
            throw new HttpError(
                    403,
                    ProblemCode.BAD_HOST,
                    TextFile.quote(authority) + " is not a name of this console",
                    "add it to " + Setting.HTTP_NAMES.key());
        }
        // Either scheme, since a proxy may have ended TLS.
        String origin = header.apply("Origin").toLowerCase(Locale.ROOT);
        boolean ownOrigin =
                List.of("", "http://" + authority, "https://" + authority).contains(origin);
        boolean ownSite = List.of("", "same-origin", "none").contains(header.apply("Sec-Fetch-Site"));
        boolean followsLink =
                method.equals("GET") && header.apply("Sec-Fetch-Dest").equals("document");
        if (!ownOrigin || !ownSite && !followsLink) {
            throw new HttpError(403, ProblemCode.BAD_ORIGIN, "the request comes from another site's page");
        }
    }

    /** Someone else's name can be pointed at this machine (DNS rebinding); an address cannot. */
    private boolean isOurs(String host) {
        return host.matches(LOOPBACK)
                || names.contains(host)
                || !loopback && (host.matches(ANY_ADDRESS) || machineNames().contains(host));
    }

    private synchronized List<String> machineNames() {
        if (machineNames == null) {
            try {
                InetAddress self = InetAddress.getLocalHost();
                machineNames = List.of(
                        self.getHostName().toLowerCase(Locale.ROOT),
                        self.getCanonicalHostName().toLowerCase(Locale.ROOT));
            } catch (UnknownHostException nameless) {
                machineNames = List.of();
            }
        }
        return machineNames;
    }
}
