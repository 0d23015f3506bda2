package io.filmgate.web;

import io.filmgate.config.Setting;
import io.filmgate.config.Settings;
import io.filmgate.text.BadInputException;
import io.filmgate.text.TextFile;
import jakarta.servlet.http.HttpServletRequest;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.util.InetAddressSet;

/**
 * What a proxy in front says about a request. It counts only on a connection from an address that the site has named.
 *
 * @param userHeader empty if the proxy signs nobody in
 * @param signOutUrl the proxy's own page for that; may be empty
 */
record ReverseProxy(InetAddressSet addresses, String userHeader, String signOutUrl) {
    private static final String FORWARDED_FOR = "X-Forwarded-For";

    /** No host names: whoever answered for the name would decide who is trusted. */
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|[0-9a-fA-F]*:[0-9a-fA-F:.]{1,44}");

    static ReverseProxy of(Settings settings) throws BadInputException {
        InetAddressSet addresses = new InetAddressSet();
        for (String range : settings.text(Setting.HTTP_PROXY_ADDRESSES).split("[,;\\s]+", -1)) {
            if (!range.isEmpty() && !add(range, addresses)) {
                throw Setting.HTTP_PROXY_ADDRESSES.refusal(
                        "has " + TextFile.quote(range), "write an IP address, or a range such as 10.1.2.0/28");
            }
        }
        String header = settings.text(Setting.HTTP_PROXY_USER_HEADER).strip();
        if (!header.matches("[\\w-]*")) {
            throw Setting.HTTP_PROXY_USER_HEADER.refusal("must be the name of a header", "try Remote-User");
        }
        if (!header.isEmpty() && addresses.isEmpty()) {
            throw Setting.HTTP_PROXY_USER_HEADER.refusal(
                    "would be believed from nobody", "name the proxy in " + Setting.HTTP_PROXY_ADDRESSES.key());
        }
        String signOut = settings.text(Setting.HTTP_PROXY_SIGN_OUT_URL).strip();
        if (!signOut.matches("|(https?:/)?/\\S*")) {
            throw Setting.HTTP_PROXY_SIGN_OUT_URL.refusal("must begin with https:// or /", "");
        }
        return new ReverseProxy(addresses, header, signOut);
    }

    /** Whether a proxy, named or not, says that it passed the request on. */
    static boolean isForwarded(ApiRequest request) {
        return !request.header(FORWARDED_FOR).isEmpty()
                || !request.header("Forwarded").isEmpty();
    }

    /** Empty unless the proxy names a user. Of two such headers, one is the client's own. */
    String user(HttpServletRequest request) throws HttpError {
        if (userHeader.isEmpty() || !addresses.test(peer(request))) {
            return "";
        }
        List<String> values = Collections.list(request.getHeaders(userHeader));
        if (values.size() > 1) {
            throw HttpError.badRequest(userHeader + " is given twice", "have the proxy replace the client's");
        }
        return values.isEmpty()
                ? ""
                : new String(values.get(0).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8).strip();
    }

    /** The caller's address. A proxy adds it at the end of its header, and all before that is the caller's own word. */
    String client(HttpServletRequest request) {
        InetAddress peer = peer(request);
        String chain = String.join(",", Collections.list(request.getHeaders(FORWARDED_FOR)));
        String last = chain.substring(chain.lastIndexOf(',') + 1).strip();
        return addresses.test(peer) && ADDRESS.matcher(last).matches() ? last : peer.getHostAddress();
    }

    boolean believesThisMachine() {
        return !userHeader.isEmpty() && addresses.test(InetAddress.getLoopbackAddress());
    }

    private static InetAddress peer(HttpServletRequest request) {
        return ((InetSocketAddress) ServletContextRequest.getServletContextRequest(request)
                        .getConnectionMetaData()
                        .getRemoteSocketAddress())
                .getAddress();
    }

    private static boolean add(String range, InetAddressSet addresses) {
        String start = range.replaceFirst("/[1-9]\\d{0,2}$", "");
        if (!ADDRESS.matcher(start).matches() || start.matches("(.*\\.)?(25[6-9]|2[6-9]\\d|[3-9]\\d\\d)(\\..*)?")) {
            return false;
        }
        try {
            addresses.add(range);
            return true;
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }
}
