package io.filmgate.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import java.io.StringWriter;
import java.util.Map;
import java.util.regex.Pattern;

/** The one page that a stranger gets: the sign-in form, or a notice in its place. It runs no script. */
final class SignInPage {
    private static final Mustache TEMPLATE = new DefaultMustacheFactory("io/filmgate/web").compile("sign-in.html");

    /** A path on this host, with nothing that could end an attribute or a header. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(?!/)[\\w.~!$&'()*+,;=:@%/?-]{0,1000}");

    private SignInPage() {}

    /** {@code next} is the page to show after signing in. */
    static ApiResponse form(int status, String alert, String next, boolean hasUsers, boolean byToken) {
        return render(
                status,
                Map.of(
                        "form",
                        true,
                        "alert",
                        alert,
                        "next",
                        ownPage(next),
                        "hasUsers",
                        hasUsers,
                        "byToken",
                        byToken || !hasUsers));
    }

    static ApiResponse notice(int status, String text) {
        return render(status, Map.of("alert", text));
    }

    static ApiResponse redirect(String next) {
        return ApiResponse.of(303, "text/plain", new byte[0]).with("Location", ownPage(next));
    }

    private static String ownPage(String address) {
        return OWN_PAGE.matcher(address).matches() ? address : "./";
    }

    private static ApiResponse render(int status, Map<String, Object> values) {
        String page = TEMPLATE.execute(new StringWriter(), values).toString();
        return ApiResponse.file(status, "sign-in.html", page.getBytes(UTF_8)).selfContained();
    }
}
